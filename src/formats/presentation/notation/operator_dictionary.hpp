// Written by tools/operator_dictionary.py from the operator dictionary of MathML 4.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace mathstream::presentation {

enum class Form : std::uint8_t { infix, prefix, postfix };

/// The characters that have one priority in one form.
struct DictionaryRow {
  Form form;
  std::uint16_t priority;
  std::string_view characters;
};

// clang-format off
inline constexpr auto operator_dictionary = std::to_array<DictionaryRow>({
    {Form::infix, 140, ";⦁"},
    {Form::infix, 160, ",\u2063"},
    {Form::infix, 180, ":⦂"},
    {Form::infix, 220, "⊶⊷⊸⧴"},
    {Form::infix, 260, "⊢⊣⊧⊨⊩⊪⊫⊬⊭⊮⊯⫞⫟⫠⫡⫢⫣⫤⫥⫦⫧⫨⫩⫪"},
    {Form::infix, 260, "⫫"},
    {Form::infix, 300, "∈∉∊∋∌∍⊂⊃⊄⊅⊆⊇⊈⊉⊊⊋⊏⊐⊑⊒⊰⊱⊲⊳"},
    {Form::infix, 300, "⋐⋑⋢⋣⋤⋥⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿"},
    {Form::infix, 300, "⥹⥺⥻⪽⪾⪿⫀⫁⫂⫃⫄⫅⫆⫇⫈⫉⫊⫋⫌⫍⫎⫏⫐⫑"},
    {Form::infix, 300, "⫒⫓⫔⫕⫖⫗⫘⫙"},
    {Form::infix, 320, "<=>|∝∣∤∥∦∷∹∺∻∼∽∾≁≂≃≄≅≆≇≈"},
    {Form::infix, 320, "≉≊≋≌≍≎≏≐≑≒≓≔≕≖≗≘≙≚≛≜≝≞≟≠"},
    {Form::infix, 320, "≡≢≣≤≥≦≧≨≩≪≫≬≭≮≯≰≱≲≳≴≵≶≷≸"},
    {Form::infix, 320, "≹≺≻≼≽≾≿⊀⊁⊜⊦⊴⊵⋈⋍⋔⋕⋖⋗⋘⋙⋚⋛⋜"},
    {Form::infix, 320, "⋝⋞⋟⋠⋡⋦⋧⋨⋩⟂⥶⥷⥸⦶⦷⦹⧀⧁⧎⧏⧐⧑⧒⧓"},
    {Form::infix, 320, "⧡⧣⧤⧥⧦⩦⩧⩨⩩⩪⩫⩬⩭⩮⩯⩰⩱⩲⩳⩴⩵⩶⩷⩸"},
    {Form::infix, 320, "⩹⩺⩻⩼⩽⩾⩿⪀⪁⪂⪃⪄⪅⪆⪇⪈⪉⪊⪋⪌⪍⪎⪏⪐"},
    {Form::infix, 320, "⪑⪒⪓⪔⪕⪖⪗⪘⪙⪚⪛⪜⪝⪞⪟⪠⪡⪢⪣⪤⪥⪦⪧⪨"},
    {Form::infix, 320, "⪩⪪⪫⪬⪭⪮⪯⪰⪱⪲⪳⪴⪵⪶⪷⪸⪹⪺⪻⪼⫚⫮⫲⫳"},
    {Form::infix, 320, "⫴⫵⫷⫸⫹⫺⯑"},
    {Form::infix, 340, "←↑→↓↔↕↖↗↘↙↚↛↜↝↞↟↠↡↢↣↤↥↦↧"},
    {Form::infix, 340, "↨↩↪↫↬↭↮↯↰↱↲↳↴↵↶↷↸↹↺↻↼↽↾↿"},
    {Form::infix, 340, "⇀⇁⇂⇃⇄⇅⇆⇇⇈⇉⇊⇋⇌⇍⇎⇏⇐⇑⇒⇓⇔⇕⇖⇗"},
    {Form::infix, 340, "⇘⇙⇚⇛⇜⇝⇞⇟⇠⇡⇢⇣⇤⇥⇦⇧⇨⇩⇪⇫⇬⇭⇮⇯"},
    {Form::infix, 340, "⇰⇱⇲⇳⇴⇵⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿⌁⍼⎋➔➘➙➚➛"},
    {Form::infix, 340, "➜➝➞➟➠➡➥➦➧➨➩➪➫➬➭➮➯➱➲➳➴➵➶➷"},
    {Form::infix, 340, "➸➹➺➻➼➽➾⟰⟱⟲⟳⟴⟵⟶⟷⟸⟹⟺⟻⟼⟽⟾⟿⤀"},
    {Form::infix, 340, "⤁⤂⤃⤄⤅⤆⤇⤈⤉⤊⤋⤌⤍⤎⤏⤐⤑⤒⤓⤔⤕⤖⤗⤘"},
    {Form::infix, 340, "⤙⤚⤛⤜⤝⤞⤟⤠⤡⤢⤣⤤⤥⤦⤧⤨⤩⤪⤫⤬⤭⤮⤯⤰"},
    {Form::infix, 340, "⤱⤲⤳⤴⤵⤶⤷⤸⤹⤺⤻⤼⤽⤾⤿⥀⥁⥂⥃⥄⥅⥆⥇⥈"},
    {Form::infix, 340, "⥉⥊⥋⥌⥍⥎⥏⥐⥑⥒⥓⥔⥕⥖⥗⥘⥙⥚⥛⥜⥝⥞⥟⥠"},
    {Form::infix, 340, "⥡⥢⥣⥤⥥⥦⥧⥨⥩⥪⥫⥬⥭⥮⥯⥰⥱⥲⥳⥴⥵⥼⥽⥾"},
    {Form::infix, 340, "⥿⧟⬀⬁⬂⬃⬄⬅⬆⬇⬈⬉⬊⬋⬌⬍⬎⬏⬐⬑⬰⬱⬲⬳"},
    {Form::infix, 340, "⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⭄⭅⭆⭇⭈⭉⭊⭋"},
    {Form::infix, 340, "⭌⭍⭎⭏⭚⭛⭜⭝⭞⭟⭠⭡⭢⭣⭤⭥⭦⭧⭨⭩⭪⭫⭬⭭"},
    {Form::infix, 340, "⭮⭯⭰⭱⭲⭳⭶⭷⭸⭹⭺⭻⭼⭽⮀⮁⮂⮃⮄⮅⮆⮇⮈⮉"},
    {Form::infix, 340, "⮊⮋⮌⮍⮎⮏⮔⮕⮠⮡⮢⮣⮤⮥⮦⮧⮨⮩⮪⮫⮬⮭⮮⮯"},
    {Form::infix, 340, "⮰⮱⮲⮳⮴⮵⮶⮷⮸"},
    {Form::infix, 360, "∪⊌⊍⊎⊔⋓⩁⩂⩅⩊⩌⩏"},
    {Form::infix, 380, "∩⊓⋒⨟⨠⨡⨾⩀⩃⩄⩆⩇⩈⩉⩋⩍⩎⫛"},
    {Form::infix, 400, "+-±−∓∔∖∨∸⊕⊖⊝⊞⊟⊽⋎➕➖⦸⧅⧵⧷⧹⧺"},
    {Form::infix, 400, "⧻⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩒⩔⩖⩗⩛⩝⩡⩢"},
    {Form::infix, 400, "⩣"},
    {Form::infix, 420, "⊻"},
    {Form::infix, 560, "@"},
    {Form::infix, 600, "∧⊼⋏⩑⩓⩕⩘⩙⩚⩜⩞⩟⩠"},
    {Form::infix, 620, "*.·×•⁃\u2062∗∙≀⊗⊙⊛⊠⊡⊺⋅⋆⋇⋉⋊⋋⋌⌅"},
    {Form::infix, 620, "⌆⧆⧈⧔⧕⧖⧗⧢⨝⨞⨯⨰⨱⨲⨳⨴⨵⨶⨷⨻⨼⨽⨿⩐"},
    {Form::infix, 640, "%"},
    {Form::infix, 660, "\\"},
    {Form::infix, 680, "/÷⁄∕∶⊘➗⟋⟍⦼⧄⧶⧸⨸⫶⫻⫽⫾"},
    {Form::infix, 700, "⩤⩥"},
    {Form::infix, 720, "∆"},
    {Form::infix, 740, "⫝̸⫝"},
    {Form::infix, 800, "^"},
    {Form::infix, 840, "?"},
    {Form::infix, 880, "\u2061"},
    {Form::infix, 900, "∘⊚⋄⧇"},
    {Form::infix, 920, "\u2064"},
    {Form::infix, 940, "_"},
    {Form::postfix, 100, "’”"},
    {Form::postfix, 120, ")]|}‖⌉⌋〉❳⟧⟩⟫⟭⟯⦀⦄⦆⦈⦊⦌⦎⦐⦒⦔"},
    {Form::postfix, 120, "⦖⦘⦙⧙⧛⧽"},
    {Form::postfix, 820, "!%′"},
    {Form::postfix, 920, "\"&'^_`~¨¯°²³´¸¹ˆˇˉˊˋˍ˘˙˚"},
    {Form::postfix, 920, "˜˝˷\u0302\u0311‚‛„‟″‴‵‶‷‾⁗\u20DB\u20DC⌢⌣⎴⎵⏍⏜"},
    {Form::postfix, 920, "⏝⏞⏟⏠⏡𞻰𞻱"},
    {Form::prefix, 100, "‘“"},
    {Form::prefix, 120, "([{|‖⌈⌊〈❲⟦⟨⟪⟬⟮⦀⦃⦅⦇⦉⦋⦍⦏⦑⦓"},
    {Form::prefix, 120, "⦕⦗⦙⧘⧚⧼"},
    {Form::prefix, 200, "∴∵"},
    {Form::prefix, 280, "!¬∀∃∄∼⌐⌙⫬⫭"},
    {Form::prefix, 440, "∑⨊⨋⨝⨞"},
    {Form::prefix, 460, "⨁"},
    {Form::prefix, 480, "∫∬∭∮∯∰∱∲∳⨌⨍⨎⨏⨐⨑⨒⨓⨔⨕⨖⨗⨘⨙⨚"},
    {Form::prefix, 480, "⨛⨜"},
    {Form::prefix, 500, "⋃⨃⨄"},
    {Form::prefix, 520, "⋀⋁⋂⨀⨂⨅⨆⨇⨈⨉⫼⫿"},
    {Form::prefix, 540, "∏∐"},
    {Form::prefix, 580, "∟∠∡∢⊾⊿⟀⦛⦜⦝⦞⦟⦠⦡⦢⦣⦤⦥⦦⦧⦨⦩⦪⦫"},
    {Form::prefix, 580, "⦬⦭⦮⦯"},
    {Form::prefix, 720, "+-±∁−∓➕➖"},
    {Form::prefix, 780, "ⅅⅆ∂∇"},
    {Form::prefix, 860, "√∛∜"},
});
// clang-format on

}  // namespace mathstream::presentation
