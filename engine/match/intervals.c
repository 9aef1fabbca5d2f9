// The recursion here is as deep as the tree is high, which is at most twice the logarithm of its
// size.
#include "match/intervals.h"

static int order_to(const Interval *interval, Span span, uint32_t tag) {
  int order = span_compare(span, interval->span);
  return order ? order : (tag > interval->tag) - (tag < interval->tag);
}

static void reach_to(Interval *interval, Value point) {
  if (point_compare(point, interval->reach) > 0) interval->reach = point;
}

// After a rotation that has lifted `upper` over `lower`.
static Interval *settle(Interval *upper, Interval *lower) {
  upper->reach = lower->reach;
  lower->reach = lower->span.high;
  if (lower->left) reach_to(lower, lower->left->reach);
  if (lower->right) reach_to(lower, lower->right->reach);
  return upper;
}

static Interval *skew(Interval *tree) {
  Interval *left = tree->left;
  if (!left || left->level != tree->level) return tree;
  tree->left = left->right;
  left->right = tree;
  return settle(left, tree);
}

static Interval *split(Interval *tree) {
  Interval *right = tree->right;
  if (!right || !right->right || right->right->level != tree->level) return tree;
  tree->right = right->left;
  right->left = tree;
  right->level++;
  return settle(right, tree);
}

void intervals_add(Interval **tree, Interval *interval) {
  Interval *root = *tree;
  if (!root) {
    interval->reach = interval->span.high;
    *tree = interval;
    return;
  }
  reach_to(root, interval->span.high);
  bool goes_left = order_to(root, interval->span, interval->tag) < 0;
  intervals_add(goes_left ? &root->left : &root->right, interval);
  *tree = split(skew(root));
}

void *intervals_find(const Interval *tree, Span span, uint32_t tag) {
  while (tree) {
    int order = order_to(tree, span, tag);
    if (order == 0) return tree->target;
    tree = order < 0 ? tree->left : tree->right;
  }
  return NULL;
}

bool intervals_around(const Interval *tree, Value point, Visit *visit, void *visitor) {
  while (tree && point_compare(point, tree->reach) <= 0) {
    if (point_compare(point, tree->span.low) < 0) {
      tree = tree->left;
      continue;
    }
    if (!intervals_around(tree->left, point, visit, visitor)) return false;
    if (point_compare(point, tree->span.high) <= 0 && !visit(visitor, tree->target)) return false;
    tree = tree->right;
  }
  return true;
}
