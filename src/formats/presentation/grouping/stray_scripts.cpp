#include "formats/presentation/grouping/stray_scripts.hpp"

#include <algorithm>
#include <utility>

namespace mathstream::presentation {

void place_loose_scripts(RowEditor& editor) {
  const Token loose = *editor.ahead(0);
  Token* before = editor.kept();
  Token* next = editor.ahead(1);
  const bool follows = before != nullptr && (before->ends_operand() || before->role == Role::bar ||
                                             before->role == Role::name);
  const bool precedes = next != nullptr &&
                        (next->role == Role::name || next->role == Role::loose_scripts) &&
                        loose.gap < word_space && loose.primes == 0;
  const bool goes_before =
      follows && (!precedes || binds(before->use()) ||
                  (before->gap == 0 && before->scripts != nullptr && next->scripts == nullptr));
  if (!goes_before && !precedes && !loose.is_bare()) {
    editor.keep(1);
    return;
  }
  editor.skip();
  if (loose.is_bare()) return;
  if (goes_before) {
    before->primes = std::max(before->primes, loose.primes);
    before->gap = loose.gap;
    move_scripts(loose, *before, false, editor.arena);
  } else if (next->role == Role::loose_scripts) {
    // A run of them is taken from its first, so that no script is moved twice.
    const Token later = std::exchange(*next, loose);
    move_scripts(later, *next, false, editor.arena);
  } else {
    move_scripts(loose, *next, true, editor.arena);
  }
}

void return_limits(RowEditor& editor) {
  Token* binder = editor.kept();
  Token& token = *editor.ahead(0);
  Scripts& scripts = *token.scripts;
  if (binder == nullptr || binder->scripts != nullptr || scripts.pre_sub == nullptr) return;
  const bool is_large = binder->infix_priority() > priority::arrow && !binder->is_sign(U"+−±") &&
                        (editor.kept(1) == nullptr || editor.kept(1)->is_relation());
  if (!binds(binder->use()) && !is_large) return;
  attach_script(*binder, &Scripts::sub, std::exchange(scripts.pre_sub, nullptr), editor.arena);
  attach_script(*binder, &Scripts::sup, std::exchange(scripts.pre_sup, nullptr), editor.arena);
  if (scripts.sub == nullptr && scripts.sup == nullptr && scripts.outer == nullptr)
    token.scripts = nullptr;
}

void move_scripts(const Token& from, Token& to, bool as_prescripts, Arena& arena) {
  const auto lower = as_prescripts ? &Scripts::pre_sub : &Scripts::sub;
  const auto upper = as_prescripts ? &Scripts::pre_sup : &Scripts::sup;
  for_each_script(from, [&](Row& script, bool is_lower) {
    attach_script(to, is_lower ? lower : upper, &script, arena);
  });
}

}  // namespace mathstream::presentation
