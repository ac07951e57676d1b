// Stands in for libcatalyst. It prints the trees that it is given, with the first of each array.

#include <cstdint>
#include <iostream>
#include <map>
#include <sstream>

namespace
{
struct Node
{
  std::string value;
  std::map<std::string, Node> children;

  void print(const std::string &prefix) const
  {
    if (children.empty())
      std::cout << prefix << ' ' << value << '\n';
    const std::string stem = prefix + (prefix.find(' ') == std::string::npos ? ' ' : '/');
    for (const auto &[name, child] : children)
      child.print(stem + name);
  }

  template <typename Number>
  void set(const char *path, const Number *values, std::int64_t count)
  {
    std::ostringstream text;
    if (count > 0)
      text << values[0];
    children[path].value = text.str();
  }
};
} // namespace

extern "C"
{
  int catalyst_initialize(const Node *tree)
  {
    constexpr int not_found = 3;
    tree->print("initialize");
    return tree->children.count("catalyst_load/implementation") > 0 ? 0 : not_found;
  }

  int catalyst_execute(const Node *tree)
  {
    tree->print("execute");
    return 0;
  }

  int catalyst_finalize(const Node *tree)
  {
    tree->print("finalize");
    return 0;
  }

  Node *catalyst_conduit_node_create()
  {
    return new Node;
  }

  void catalyst_conduit_node_destroy(Node *node)
  {
    delete node;
  }

  Node *catalyst_conduit_node_fetch(Node *node, const char *path)
  {
    return &node->children[path];
  }

  Node *catalyst_conduit_node_append(Node *node)
  {
    return &node->children[std::to_string(node->children.size())];
  }

  void catalyst_conduit_node_set_char8_str(Node *node, const char *text)
  {
    node->value = text;
  }

  void catalyst_conduit_node_set_path_char8_str(Node *node, const char *path, const char *text)
  {
    node->children[path].value = text;
  }

  void catalyst_conduit_node_set_path_float64_ptr(Node *node, const char *path,
                                                  const double *values, std::int64_t count)
  {
    node->set(path, values, count);
  }

  void catalyst_conduit_node_set_path_external_float64_ptr_detailed(
      Node *node, const char *path, const double *values, std::int64_t count, std::int64_t offset,
      std::int64_t /*stride*/, std::int64_t bytes, std::int64_t /*endianness*/)
  {
    node->set(path, values + (count > 0 ? offset / bytes : 0), count);
  }

  void catalyst_conduit_node_set_path_int64_ptr(Node *node, const char *path,
                                                const std::int64_t *values, std::int64_t count)
  {
    node->set(path, values, count);
  }
}
