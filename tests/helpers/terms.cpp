#include "helpers/terms.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

#include "helpers/xml_tree.hpp"
#include "object/names.hpp"
#include "vocabulary/elements.hpp"

namespace test {
namespace {

void require(bool condition, const XmlElement& element) {
  if (!condition) throw std::runtime_error("invalid " + element.name + ": " + element.inner);
}

bool is_variable(const XmlElement& e) {
  return e.name == "OMV" || (e.name == "OMATTR" && is_variable(e.children.at(1)));
}

class Printer {
 public:
  Printer(const XmlElement& root, Ids ids) : ids_(ids) { collect(root); }

  std::string object(const XmlElement& e) {
    require(e.name != "OMOBJ" && e.name != "OMBVAR" && e.name != "OMATP" && e.name != "OMFOREIGN",
            e);
    return any(e);
  }

 private:
  void collect(const XmlElement& e) {
    require(e.uri == "http://www.openmath.org/OpenMath", e);
    if (e.attributes.contains("id")) {
      const std::string id = e.attribute("id");
      require(mathstream::object::is_name(id) && targets_.emplace(id, &e).second, e);
    }
    if (e.name == "OMFOREIGN") return;
    for (const XmlElement& child : e.children) collect(child);
  }

  std::string value(const XmlElement& e) { return e.name == "OMFOREIGN" ? any(e) : object(e); }

  std::string any(const XmlElement& e) {
    const std::string text = e.children.empty() || e.name == "OMFOREIGN" ? leaf(e) : compound(e);
    const bool shows_id = ids_ == Ids::show && e.attributes.contains("id");
    return shows_id ? "#" + e.attribute("id") + "=" + text : text;
  }

  static std::string name(const XmlElement& e, const std::string& key) {
    require(mathstream::object::is_name(e.attribute(key)), e);
    return e.attribute(key);
  }

  std::string leaf(const XmlElement& e) {
    if (e.name == "OMV") return name(e, "name");
    if (e.name == "OMS") {
      const std::string base = e.attribute("cdbase");
      return (base.empty() ? "" : "<" + base + ">") + name(e, "cd") + "." + name(e, "name");
    }
    if (e.name == "OMF") {
      return e.attributes.contains("hex") ? "0x" + e.attribute("hex") : e.attribute("dec") + "f";
    }
    if (e.name == "OMSTR") return '"' + e.text + '"';
    if (e.name == "OMB") return '%' + e.text + '%';
    if (e.name == "OMFOREIGN") {
      const bool usual = e.attribute("encoding") == "MathML-Presentation";
      return (usual ? "" : e.attribute("encoding")) + '`' + e.inner + '`';
    }
    if (e.name == "OMR") {
      const std::string href = e.attribute("href");
      const auto target = href.starts_with('#') ? targets_.find(href.substr(1)) : targets_.end();
      return ids_ == Ids::show || target == targets_.end() ? '@' + href : any(*target->second);
    }
    require(e.name == "OMI" && !e.text.empty() &&
                e.text.find_first_not_of("-x0123456789ABCDEF") == std::string::npos,
            e);
    return e.text;
  }

  std::string compound(const XmlElement& e) {
    const std::vector<XmlElement>& parts = e.children;
    std::string list;
    const auto add = [&list](const std::string& item) {
      list += (list.empty() ? "" : ", ") + item;
    };
    if (e.name == "OMA" || e.name == "OME") {
      const bool error = e.name == "OME";
      require(!error || parts[0].name == "OMS", e);
      for (std::size_t i = 1; i < parts.size(); ++i)
        add(error ? value(parts[i]) : object(parts[i]));
      return object(parts[0]) + (error ? "!(" : "(") + list + ")";
    }
    if (e.name == "OMBIND") {
      require(parts.size() == 3 && parts[1].name == "OMBVAR" && !parts[1].children.empty(), e);
      for (const XmlElement& variable : parts[1].children) {
        require(is_variable(variable), e);
        add(object(variable));
      }
      return object(parts[0]) + "[" + list + ": " + object(parts[2]) + "]";
    }
    require(e.name == "OMATTR" && parts.size() == 2 && parts[0].name == "OMATP", e);
    const std::vector<XmlElement>& pairs = parts[0].children;
    require(!pairs.empty() && pairs.size() % 2 == 0, e);
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      require(pairs[i].name == "OMS", e);
      add(object(pairs[i]) + ": " + value(pairs[i + 1]));
    }
    return object(parts[1]) + "{" + list + "}";
  }

  Ids ids_;
  std::map<std::string, const XmlElement*> targets_;
};

constexpr std::string_view delimiters = " \n()[]{}`";

/// Takes everything up to the first blank outside brackets off `text`.
std::string_view take_term(std::string_view& text) {
  std::size_t size = 0;
  for (int depth = 0; depth > 0 || text.at(size) != ' '; ++size) {
    depth += static_cast<int>(std::string_view("([{").find(text[size]) != std::string_view::npos);
    depth -= static_cast<int>(std::string_view(")]}").find(text[size]) != std::string_view::npos);
  }
  return std::exchange(text, text.substr(size)).substr(0, size);
}

/// Takes `name:key=value:...` off `text`, as the name and its attributes in XML.
std::pair<std::string, std::string> take_word(std::string_view& text) {
  const std::string word(text.substr(0, text.find_first_of(delimiters)));
  text.remove_prefix(word.size());
  std::string attributes;
  for (std::size_t at = word.find(':'); at != std::string::npos;) {
    const std::size_t equals = word.find('=', at);
    const std::size_t end = word.find(':', equals);
    attributes += " " + word.substr(at + 1, equals - at) + '"';
    attributes += word.substr(equals + 1, end - equals - 1) + '"';
    at = end;
  }
  return {word.substr(0, word.find(':')), attributes};
}

std::string atom(const std::string& name, const std::string& attributes) {
  if (mathstream::vocabulary::find_element(name) != nullptr && name != "a") {
    return "<" + name + attributes + "/>";
  }
  const std::size_t dot = name.find('.');
  if (std::isdigit(name[0]) != 0 || name[0] == '-')
    return "<cn" + attributes + ">" + name + "</cn>";
  if (dot == std::string::npos) return "<ci" + attributes + ">" + name + "</ci>";
  return "<csymbol cd=\"" + name.substr(0, dot) + '"' + attributes + ">" + name.substr(dot + 1) +
         "</csymbol>";
}

}  // namespace

std::string term(std::string_view openmath, Ids ids) {
  const XmlElement root = parse_xml(openmath);
  require(root.name == "OMOBJ" && root.children.size() == 1, root);
  return Printer(root, ids).object(root.children.front());
}

std::string expand(std::string_view shorthand, const std::string& application,
                   std::string (*atom)(const std::string&, const std::string&)) {
  std::string xml;
  std::vector<std::string> open;
  while (!shorthand.empty()) {
    const char c = shorthand.front();
    if (c != ':' && delimiters.find(c) == std::string_view::npos) {
      const auto [name, attributes] = take_word(shorthand);
      xml += atom(name, attributes);
      continue;
    }
    shorthand.remove_prefix(1);
    if (c == '(' || c == '[') {
      const auto [name, attributes] =
          c == '[' ? take_word(shorthand) : std::pair(application, std::string());
      xml.append("<").append(open.emplace_back(name)).append(attributes).append(">");
    } else if (c == ')' || c == ']') {
      xml += "</" + open.back() + ">";
      open.pop_back();
    } else if (c == '`') {
      const std::size_t end = shorthand.find('`');
      xml += shorthand.substr(0, end);
      shorthand.remove_prefix(end + 1);
    } else if (c == '{') {
      xml += "<OMBIND>" + expand(take_term(shorthand), application, atom) + "<OMBVAR>";
    } else if (c == ':' || c == '}') {
      xml += c == ':' ? "</OMBVAR>" : "</OMBIND>";
    }
  }
  return xml;
}

std::string mathml(std::string_view shorthand) { return expand(shorthand, "apply", atom); }

}  // namespace test
