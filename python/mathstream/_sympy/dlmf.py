"""The functions of the `dlmf` dictionary that SymPy has, with the DLMF's order of arguments."""

from collections.abc import Callable

import sympy as sp
from sympy import Basic
from sympy.functions.combinatorial.numbers import stirling

from mathstream._sympy.official import Table, of_integers, of_matrix


def by_count(*forms: Callable[..., Basic]) -> Callable[..., Basic]:
    """One of several forms, by the number of its arguments."""

    def choose(*arguments: Basic) -> Basic:
        for form in forms:
            if form.__code__.co_argcount == len(arguments):
                return form(*arguments)
        raise TypeError("no form takes so many")

    return choose


# SymPy's elliptic integrals take the square of the modulus, and its Legendre is Ferrers's.
DLMF: Table = {
    "Gudermannian": lambda x: 2 * sp.atan(sp.tanh(x / 2)),
    "LambertW": lambda z: sp.LambertW(z),
    "LambertWk": lambda k, z: sp.LambertW(z, k),
    "LambertWp": lambda x: sp.LambertW(x),
    "LambertWm": lambda x: sp.LambertW(x, -1),
    "Kroneckerdelta": lambda j, k: sp.KroneckerDelta(j, k),
    "LeviCivitasym": sp.LeviCivita,
    "trace": of_matrix(sp.Trace),
    "HeavisideH": lambda x: sp.Heaviside(x, 0),
    "Diracdelta": lambda x: sp.DiracDelta(x),
    "digamma": sp.digamma,
    "Pochhammersym": sp.RisingFactorial,
    "EulerBeta": lambda a, b: sp.beta(a, b),
    "incgamma": sp.lowergamma,
    "incGamma": sp.uppergamma,
    "normincGammaP": lambda a, z: sp.lowergamma(a, z) / sp.gamma(a),
    "normincGammaQ": lambda a, z: sp.uppergamma(a, z) / sp.gamma(a),
    "incBeta": lambda x, a, b: sp.betainc(a, b, 0, x),
    "normincBetaI": lambda x, a, b: sp.betainc_regularized(a, b, 0, x),
    "genexpintE": sp.expint,
    "expintE": sp.E1,
    "expintEi": sp.Ei,
    "logint": sp.li,
    "sinint": sp.Si,
    "shiftsinint": lambda z: sp.Si(z) - sp.pi / 2,
    "cosint": sp.Ci,
    "sinhint": sp.Shi,
    "coshint": sp.Chi,
    "erf": sp.erf,
    "erfc": sp.erfc,
    "Faddeevaw": lambda z: sp.exp(-(z**2)) * sp.erfc(-sp.I * z),
    "DawsonsintF": lambda z: sp.sqrt(sp.pi) / 2 * sp.exp(-(z**2)) * sp.erfi(z),
    "Fresnelcosint": sp.fresnelc,
    "Fresnelsinint": sp.fresnels,
    "inverf": sp.erfinv,
    "inverfc": sp.erfcinv,
    "AiryAi": sp.airyai,
    "AiryBi": sp.airybi,
    "BesselJ": sp.besselj,
    "BesselY": sp.bessely,
    "HankelH1": sp.hankel1,
    "HankelH2": sp.hankel2,
    "modBesselI": sp.besseli,
    "modBesselK": sp.besselk,
    "sphBesselJ": sp.jn,
    "sphBesselY": sp.yn,
    "sphHankelh1": sp.hn1,
    "sphHankelh2": sp.hn2,
    "KummerconfhyperM": lambda a, b, z: sp.hyper([a], [b], z),
    "OlverconfhyperM": lambda a, b, z: sp.hyper([a], [b], z) / sp.gamma(b),
    "FerrersP": by_count(
        lambda n, x: sp.legendre(n, x), lambda n, m, x: sp.assoc_legendre(n, m, x)
    ),
    "assLegendreP": lambda n, z: sp.legendre(n, z),
    "sphharmonicY": sp.Ynm,
    "hyperF": lambda a, b, c, z: sp.hyper([a, b], [c], z),
    "hyperOlverF": lambda a, b, c, z: sp.hyper([a, b], [c], z) / sp.gamma(c),
    "AppellF1": sp.appellf1,
    "GegenbauerC": lambda n, order, x: sp.gegenbauer(n, order, x),
    "JacobipolyP": sp.jacobi,
    "ultrasphpoly": sp.gegenbauer,
    "ChebyshevpolyT": sp.chebyshevt,
    "ChebyshevpolyU": sp.chebyshevu,
    "LegendrepolyP": sp.legendre,
    "LaguerrepolyL": by_count(
        lambda n, x: sp.laguerre(n, x), lambda n, a, x: sp.assoc_laguerre(n, a, x)
    ),
    "HermitepolyH": sp.hermite,
    "dilHermitepolyHe": sp.hermite_prob,
    "incellintFk": lambda phi, k: sp.elliptic_f(phi, k**2),
    "incellintEk": lambda phi, k: sp.elliptic_e(phi, k**2),
    "incellintPik": lambda phi, n, k: sp.elliptic_pi(n, phi, k**2),
    "compellintKk": lambda k: sp.elliptic_k(k**2),
    "compellintEk": lambda k: sp.elliptic_e(k**2),
    "compellintPik": lambda n, k: sp.elliptic_pi(n, k**2),
    "ccompellintKk": lambda k: sp.elliptic_k(1 - k**2),
    "ccompellintEk": lambda k: sp.elliptic_e(1 - k**2),
    # SymPy's first Bernoulli number has the other sign.
    "BernoullinumberB": lambda n: sp.bernoulli(n, 0),
    "BernoullipolyB": lambda n, x: sp.bernoulli(n, x),
    "EulernumberE": lambda n: sp.euler(n),
    "EulerpolyE": lambda n, x: sp.euler(n, x),
    "Riemannzeta": lambda s: sp.zeta(s),
    "StieltjesConstants": lambda n: sp.stieltjes(n),
    "Riemannxi": lambda s: s * (s - 1) * sp.gamma(s / 2) * sp.zeta(s) / (2 * sp.pi ** (s / 2)),
    "Hurwitzzeta": lambda s, a: sp.zeta(s, a),
    "harmonicnumber": lambda n: sp.harmonic(n),
    "dilog": lambda z: sp.polylog(2, z),
    "polylog": sp.polylog,
    "LerchPhi": sp.lerchphi,
    "Catalannumber": sp.catalan,
    "Bellnumber": lambda n: sp.bell(n),
    "Stirlingnumbers": of_integers(lambda n, k: stirling(n, k, kind=1, signed=True)),
    "StirlingnumberS": of_integers(lambda n, k: stirling(n, k)),
    "npartitions": lambda n: sp.partition(n),
    "nprimes": sp.primepi,
    "nprimesdiv": sp.primenu,
    "Eulertotientphi": lambda n: sp.totient(n),
    "ndivisors": lambda n: sp.divisor_sigma(n, 0),
    "sumdivisors": lambda power, n: sp.divisor_sigma(n, power),
    "Moebiusmu": sp.mobius,
    "Legendresym": sp.legendre_symbol,
    "Jacobisym": sp.jacobi_symbol,
}
