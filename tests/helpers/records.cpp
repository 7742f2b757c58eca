// NOLINTBEGIN(misc-no-recursion)
#include "helpers/records.hpp"

#include <cctype>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace test {
namespace {

class RecordMaker {
 public:
  explicit RecordMaker(std::string_view shorthand) : rest_(shorthand) { part(); }

  [[nodiscard]] std::string text() const { return statements_ + values_; }

 private:
  std::string take_until(std::string_view ends) {
    const std::string_view word = rest_.substr(0, rest_.find_first_of(ends));
    rest_.remove_prefix(word.size());
    return std::string(word);
  }

  bool take(char c) {
    const bool is_there = rest_.starts_with(c);
    rest_.remove_prefix(is_there ? 1 : 0);
    return is_there;
  }

  std::string node(const std::string& type) {
    std::string name = "$" + std::to_string(number_ += 2);
    set(name, "type", type);
    return name;
  }

  void set(const std::string& subject, const std::string& field, const std::string& value) {
    statements_ += subject + "." + field + "=" + value + "\n";
  }

  std::string constant(const std::string& type, const std::string& value) {
    std::string name = node(type);
    values_ += "VALUE(" + name + ") = " + value + "\n";
    return name;
  }

  std::string holder(const std::string& type, const std::string& field, const std::string& text) {
    std::string name = node(type);
    set(name, field, constant("String", text));
    return name;
  }

  std::string part() {
    if (take('(')) return compound();
    if (take('\'')) {
      const std::string text = take_until("'");
      take('\'');
      return holder("MathString", "entry", text);
    }
    std::string word = take_until(" ()");
    if (std::isdigit(word.front()) != 0) return constant("Integer", word);
    if (word.size() > 1 && std::isupper(word.front()) != 0) return word;
    if (!known_.contains(word))
      known_[word] = word.starts_with('@') ? part() : holder("Var", "name", word);
    return known_[word];
  }

  std::string compound() {
    const std::string type = take_until(" )");
    std::string name = node(type);
    const std::map<std::string, std::string> links{{"SignedSum", "SignedSumLink"},
                                                   {"Cases", "CasesLink"},
                                                   {"Matrix", "RowLink"},
                                                   {"VarList", "VarListLink"},
                                                   {"Alternative", "AlternativeLink"}};
    for (std::string last = name; take(' ');) {
      const std::size_t end = rest_.find_first_of("= ()'");
      if (rest_[end] == '=') {
        const std::string field = take_until("=");
        take('=');
        set(name, field, part());
        continue;
      }
      const std::string link = node(links.contains(type) ? links.at(type) : "ExpLink");
      set(last, last == name ? "linkedList" : "next", link);
      last = link;
      if (type == "SignedSum" || type == "Cases") {
        set(link, type == "Cases" ? "formula" : "sign", part());
        take(' ');
      }
      set(link, type == "Cases" ? "condition" : "entry", part());
    }
    take(')');
    return name;
  }

  std::string_view rest_;
  int number_ = 100;
  std::map<std::string, std::string> known_;
  std::string statements_;
  std::string values_;
};

class ParsedRecord {
 public:
  using Set = std::set<std::string>;

  explicit ParsedRecord(const std::string& record) {
    std::istringstream lines(record);
    for (std::string line; std::getline(lines, line) && !line.empty();) {
      const std::size_t equals = line.find('=');
      if (line.starts_with("VALUE")) {
        nodes_[line.substr(6, equals - 8)].value = line.substr(equals + 2);
        continue;
      }
      const std::size_t dot = line.find('.');
      const std::string field = line.substr(dot + 1, equals - dot - 1);
      Node& node = nodes_[line.substr(0, dot)];
      if (field.starts_with("free.") || field.starts_with("binds.")) {
        (field.starts_with("free") ? node.free : node.binds).insert(line.substr(equals + 1));
      } else if (!node.fields.emplace(field, line.substr(equals + 1)).second) {
        throw std::runtime_error("repeated: " + line);
      }
      if (field == "type") order.push_back(line.substr(0, dot));
    }
  }

  const std::string& type_of(const std::string& name) { return nodes_.at(name).fields.at("type"); }
  bool is_expression(const std::string& name) {
    return !type_of(name).ends_with("Link") && type_of(name) != "VarList";
  }
  std::string name_of(const std::string& variable) {
    return nodes_.at(nodes_.at(variable).fields.at("name")).value;
  }

  const Set& checked_free(const std::string& name) {
    Node& node = nodes_.at(name);
    if (node.is_checked) return node.free;
    Set free = type_of(name) == "Var" ? Set{name} : free_in_parts(node);
    if (is_expression(name)) {
      const bool says_none =
          node.fields.contains("free") && nodes_.at(node.fields.at("free")).fields.size() == 1;
      if (free != node.free || free.empty() != says_none)
        throw std::runtime_error("wrong free on " + name);
    }
    node.is_checked = true;
    return node.free = free;
  }

  std::vector<std::string> order;

 private:
  struct Node {
    std::map<std::string, std::string> fields;
    std::string value;
    Set free;
    Set binds;
    bool is_checked = false;
  };

  Set free_in_parts(const Node& node) {
    Set free;
    if (node.fields.at("type") == "MathString") return free;
    if (node.fields.contains("binds") == node.binds.empty())
      throw std::runtime_error("binds in one form only");
    for (const auto& [field, part] : node.fields) {
      if (field == "free" || !part.starts_with('$')) continue;
      for (const std::string& variable : checked_free(part)) {
        if (field == "operator" || !node.binds.contains(variable)) free.insert(variable);
      }
    }
    return free;
  }

  std::map<std::string, Node> nodes_;
};

}  // namespace

std::string record(std::string_view shorthand) { return RecordMaker(shorthand).text(); }

std::string types_in(const std::string& record) {
  ParsedRecord parsed(record);
  std::string types;
  for (const std::string& name : parsed.order) {
    const std::string& type = parsed.type_of(name);
    if (parsed.is_expression(name) && type != "String" && type != "Var" && type != "Integer")
      types += (types.empty() ? "" : " ") + type;
  }
  return types;
}

std::string free_variables(const std::string& record) {
  ParsedRecord parsed(record);
  std::set<std::string> names;
  for (const std::string& node : parsed.order) {
    if (parsed.type_of(node) == "Var" && !names.insert(parsed.name_of(node)).second)
      throw std::runtime_error("a second node for " + parsed.name_of(node));
  }
  names.clear();
  for (const std::string& variable : parsed.checked_free(parsed.order.front()))
    names.insert(parsed.name_of(variable));
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : " ") + name;
  return list;
}

}  // namespace test
// NOLINTEND(misc-no-recursion)
