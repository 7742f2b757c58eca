#include "run/account.hpp"

#include <algorithm>
#include <utility>

namespace mathstream::runs {

void Account::complain(const std::string& message, Status status) {
  observer.complain(message);
  outcome.status = std::max(outcome.status, status);
}

void Account::lose(LostSource lost, const std::string& message, Status status) {
  outcome.status = std::max(outcome.status, status);
  if (status == Status::failures) {
    ++outcome.failed_members;
    outcome.lost_members.push_back(std::move(lost));
    observer.lose_member(message);
  } else {
    outcome.lost_inputs.push_back(std::move(lost));
    observer.complain(message);
  }
}

const std::string& Account::count(const Failure& failure) {
  constexpr std::size_t most_causes = 1000;
  // Without the text that it quotes, failures of one kind count together.
  std::string cause = failure.message;
  if (const std::size_t first = cause.find('"'); first != std::string::npos)
    cause.replace(first, cause.rfind('"') + 1 - first, "\"...\"");
  auto& causes = outcome.failure_causes;
  if (causes.size() >= most_causes && !causes.contains(cause)) cause = "other causes";
  auto& [counted_as, count] = *causes.try_emplace(cause).first;
  ++count;
  return counted_as;
}

}  // namespace mathstream::runs
