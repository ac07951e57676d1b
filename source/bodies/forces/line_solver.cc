#include "bodies/forces/line_solver.h"

#include "base/simd.h"

namespace pontoon::bundle
{
namespace
{
using Node = LineSolver::Node;
using Element = LineSolver::Element;
using Row = LineSolver::Row;

inline void measure_bed(const Lanes &give, Node &node)
{
  const Triple way = node.place - node.stuck;
  node.push = node.bed_stiffness * (node.floor - dot(node.normal, node.place));
  node.slip = way - dot(way, node.normal) * node.normal;
  node.slip_length = larger(norm(node.slip), give);
}

inline void measure_chord(const Triple &chord, Element &element)
{
  element.length = larger(norm(chord), 1e-12 * magnitude(element.slack_length));
  element.inverse_length = 1 / element.length;
  element.direction = element.inverse_length * chord;
}

/// The stiffness and the force of what acts on a node, or of an element on the node before it.
struct Linear
{
  Tensor matrix;
  Triple force;
};

/// A slip that is longer than @p sliding_slip is taken to go on. Then this is the slip over the
/// square of its length, and otherwise 0.
inline Triple onward(const Node &node, const Lanes &sliding_slip)
{
  return (node.slip_length > sliding_slip ? 1 / (node.slip_length * node.slip_length) : Lanes{}) *
         node.slip;
}

/// Friction has Picard's stiffness, with which a node that turns back does not overshoot, or
/// Newton's, which has none along the slip.
inline Linear linearize(const Node &node, const Lanes &sliding_slip)
{
  const Lanes holding = node.grip / node.slip_length;
  const Triple free = -holding * onward(node, sliding_slip), &slip = node.slip;
  return {node.resistance +
              axial(holding, node.push > 0 ? node.bed_stiffness : Lanes{}, node.normal) +
              Tensor{free.x * slip.x, free.x * slip.y, free.x * slip.z, free.y * slip.y,
                     free.y * slip.z, free.z * slip.z},
          node.load - node.resistance * (node.place - node.guess) +
              positive(node.push) * node.normal - holding * slip};
}

/// It is taut unless closing its slack against the nodes' own @p resistance would take more than
/// its tension.
inline Linear linearize(Element &element, const Lanes &resistance)
{
  const Lanes pull = element.stiffness * (element.length - element.slack_length);
  const Lanes weight = smaller(resistance * element.compliance, all(1));
  const Lanes taut = element.tension + weight * (pull - element.tension) > 0 ? all(1) : Lanes{};
  element.tautness = taut;
  return {axial(taut * positive(element.tension) * element.inverse_length, taut * element.stiffness,
                element.direction),
          taut * pull * element.direction};
}

/// Returns what is left for the next node of the element between them.
inline Linear eliminate(const Lanes &freedom, const Linear &own, const Linear &next, Row &row)
{
  const Tensor a = own.matrix + next.matrix, &k = next.matrix;
  const Triple force = own.force + next.force;
  Triple lower, inverse;
  inverse.x = freedom / a.xx;
  lower.x = a.xy * inverse.x;
  lower.y = a.xz * inverse.x;
  inverse.y = freedom / (a.yy - lower.x * a.xy);
  const Lanes skew = a.yz - lower.x * a.xz;
  lower.z = skew * inverse.y;
  inverse.z = freedom / (a.zz - lower.y * a.xz - lower.z * skew);

  const Triple first{k.xx, k.xy, k.xz},
      second = Triple{k.xy, k.yy, k.yz} - lower.x * first,
      third = Triple{k.xz, k.yz, k.zz} - lower.y * first - lower.z * second;
  const Lanes middle = force.y - lower.x * force.x;
  const Triple values{force.x, middle, force.z - lower.y * force.x - lower.z * middle};
  row = {lower, inverse, {first, second, third}, values};

  Linear left{k, -1 * next.force};
  const auto take = [&](const Triple &coupling, const Lanes &pivot, const Lanes &value)
  {
    const Triple scaled = pivot * coupling;
    left.force = left.force + value * scaled;
    left.matrix = left.matrix + Tensor{-coupling.x * scaled.x, -coupling.x * scaled.y,
                                       -coupling.x * scaled.z, -coupling.y * scaled.y,
                                       -coupling.y * scaled.z, -coupling.z * scaled.z};
  };
  take(first, inverse.x, values.x);
  take(second, inverse.y, values.y);
  take(third, inverse.z, values.z);
  return left;
}

inline Triple substitute(const Row &row, const Triple &next)
{
  const auto &[lower, inverse, coupling, values] = row;
  const Lanes z = inverse.z * (values.z + dot(coupling[2], next));
  const Lanes y = inverse.y * (values.y + dot(coupling[1], next)) - lower.z * z;
  return {inverse.x * (values.x + dot(coupling[0], next)) - lower.y * z - lower.x * y, y, z};
}

/// Leaves Newton's step of each node in its row's values.
inline void solve(LineSolver &solver, const Lanes &sliding_slip)
{
  const std::size_t last = solver.elements.size();
  Linear left = linearize(solver.elements[0], solver.nodes[1].along);
  left.force = -1 * left.force;
  for (std::size_t i = 1; i < last; ++i)
  {
    const Node &node = solver.nodes[i];
    const Linear own = linearize(node, sliding_slip);
    left = eliminate(node.freedom, {own.matrix + left.matrix, own.force + left.force},
                     linearize(solver.elements[i], node.along), solver.rows[i]);
  }
  Triple step;
  for (std::size_t i = last - 1; i > 0; --i)
    solver.rows[i].values = step = substitute(solver.rows[i], step);
}

inline Lanes share_within(const LineSolver &solver, double most_turn)
{
  Lanes turn = all(most_turn * most_turn);
  for (std::size_t i = 0; i < solver.elements.size(); ++i)
  {
    const Triple change = solver.rows[i + 1].values - solver.rows[i].values;
    const Lanes &length = solver.elements[i].slack_length;
    turn = larger(turn, dot(change, change) / (length * length));
  }
  return most_turn / root(turn);
}

/// Returns the force by which the bed then differs from what the step took it for.
inline Lanes move(const Triple &step, const Lanes &give, const Lanes &sliding_slip, Node &node)
{
  const Triple slid = dot(onward(node, sliding_slip), step) * node.slip;
  const Lanes push = node.push, slip_length = node.slip_length;
  node.place = node.place + step;
  measure_bed(give, node);
  const Lanes by_friction =
      node.grip * norm(1 / slip_length * (node.slip - slid) - 1 / node.slip_length * node.slip);
  const Lanes by_contact = push > 0 ? -node.push : node.push;
  return node.freedom * larger(by_friction, by_contact);
}

PONTOON_VECTORIZED void measure_all(LineSolver &solver)
{
  for (std::size_t i = 0; i < solver.elements.size(); ++i)
  {
    measure_bed(solver.give, solver.nodes[i]);
    measure_chord(solver.nodes[i + 1].place - solver.nodes[i].place, solver.elements[i]);
  }
  measure_bed(solver.give, solver.nodes.back());
}

PONTOON_VECTORIZED void iterate_once(LineSolver &solver, double most_turn, bool slides_on)
{
  const Lanes sliding_slip = slides_on ? solver.give : all(HUGE_VAL);
  solve(solver, sliding_slip);
  const Lanes share = most_turn < HUGE_VAL ? share_within(solver, most_turn) : all(1);

  // What the elements' lengths are off by may add up along a taut line.
  Lanes furthest{}, greatest{}, misfit{}, compliance{};
  for (std::size_t i = 0; i < solver.elements.size(); ++i)
  {
    Element &element = solver.elements[i];
    Node &node = solver.nodes[i], &next = solver.nodes[i + 1];
    const Triple &step = solver.rows[i + 1].values;
    const Lanes stretch = element.length - element.slack_length +
                          dot(element.direction, step - solver.rows[i].values);
    element.tension += share * (element.tautness * element.stiffness * stretch - element.tension);
    furthest = larger(furthest, dot(step, step));
    greatest = larger(greatest, move(share * step, solver.give, sliding_slip, next));
    measure_chord(next.place - node.place, element);

    const Lanes excess =
        element.length - element.slack_length - element.tension * element.compliance;
    const Lanes wrong = larger(-element.tautness * excess, excess);
    misfit += wrong;
    compliance += larger(node.freedom, next.freedom) * element.compliance;
    greatest =
        larger(greatest, larger(-element.tension, wrong * smaller(node.along, element.stiffness)));
  }
  solver.furthest = root(furthest);
  solver.imbalance = misfit < HUGE_VAL ? larger(greatest, misfit / compliance) : all(HUGE_VAL);
}
} // namespace

void LineSolver::measure()
{
  measure_all(*this);
}

void LineSolver::iterate(double most_turn, bool slides_on)
{
  iterate_once(*this, most_turn, slides_on);
}
} // namespace pontoon::bundle
