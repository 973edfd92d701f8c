#include "rarefied/geometry/regions/interiors.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "rarefied/geometry/regions/frames.h"
#include "rarefied/geometry/regions/touches.h"

namespace rarefied::regions {
namespace {

/// A loop with more than this share of the area of the shape that it lies in matters to the mass.
constexpr double notableShare = 0.05;

/// The shapes of the solids, largest first, each with the shape that it lies in.
class Interiors {
public:
  Interiors(const SortedSolids& solids, const std::vector<Loop>& walls, Context& context)
      : context_(context), walls_(walls) {
    const Outermost& nesting = solids.nesting;
    for (int k = 0; k < sizeOf(nesting.shapes); ++k) {
      nodes_.push_back({nesting.shapes[k], areaOf(*nesting.shapes[k]), true});
      for (const Shape* shape : nesting.contents[k]) nodes_.push_back({shape, areaOf(*shape)});
    }
    std::stable_sort(nodes_.begin(), nodes_.end(),
                     [](const Node& a, const Node& b) { return a.area > b.area; });
    Shapes shapes;
    for (const Node& node : nodes_) shapes.push_back(node.shape);
    boxes_ = boxTree(shapes);
    for (int i = 0; i < sizeOf(nodes_); ++i) {
      if (!nodes_[i].outermost) {
        place(i);
      } else if (!solids.clusters.empty() && !walls_.wallOf(*nodes_[i].shape)) {
        placeAcrossSeam(i);
      }
    }
  }

  /// Whether the shape lies in one of the outermost solids.
  bool holds(const Shape& shape) const {
    bool held = false;
    boxes_.overlapping(shape.box(), [&](int i) {
      held = held || (nodes_[i].outermost && liesIn(shape, *nodes_[i].shape, resolution()));
    });
    return held;
  }

  /// The largest solid that stands free in a hole or a pocket and that `matters`, or null.
  const Shape* largestHidden(const std::vector<Pocket>& pockets,
                             const std::function<bool(const Shape&)>& matters) {
    std::vector<bool> inPocket(nodes_.size());
    for (const Pocket& pocket : pockets) {
      if (pocket.reported) continue;
      const Box box = boxOf(pocket.ring);
      std::optional<SegmentTree> edge;
      boxes_.overlapping(box, [&](int i) {
        const Shape& shape = *nodes_[i].shape;
        if (!nodes_[i].outermost || inPocket[i] || !box.holds(boxOf(shape.chain().points))) return;
        if (!edge) edge = SegmentTree::ofPolygon(pocket.ring);
        inPocket[i] = edge->surrounds(pointIn(shape));
      });
    }
    std::map<std::array<int, 2>, std::set<int>> attached;  // by hole and layer
    for (int i = 0; i < sizeOf(nodes_); ++i) {
      const Node& node = nodes_[i];
      if (!(inPocket[i] || isSolidInHole(i)) || !matters(*node.shape)) continue;
      if (inPocket[i]) return node.shape;
      const auto [entry, isNew] = attached.try_emplace({node.parent, layer(i)});
      if (isNew) entry->second = attachedTo(node.parent, layer(i));
      if (entry->second.count(i) == 0) return node.shape;
    }
    return nullptr;
  }

  /// Adds the holes to those that the voids have, and the solids that they may be cut from.
  void list(Voids& voids) const {
    std::vector<Box> holeBoxes;
    for (const Voids::Hole& hole : voids.holes) holeBoxes.push_back(boxOf(hole.ring));
    for (const Node& node : nodes_) {
      if (node.isHole()) holeBoxes.push_back(node.shape->box());
    }
    Box all;
    for (const Box& box : holeBoxes) {
      all.add(box.low);
      all.add(box.high);
    }
    std::vector<int> indices(nodes_.size());
    for (int i = 0; i < sizeOf(nodes_); ++i) {
      const Node& node = nodes_[i];
      if (node.kind == Kind::Solid && node.shape->box().overlaps(all)) {
        indices[i] = sizeOf(voids.solids);
        voids.solids.push_back(ringOfCurves(*node.shape));
      } else if (node.isHole()) {
        voids.holes.push_back({ringOfCurves(*node.shape), std::nullopt});
        if (node.kind == Kind::OwnHole) voids.holes.back().solid = indices[node.parent];
      }
    }
    listGuesses(voids);
  }

private:
  enum class Kind : std::uint8_t {
    Solid,
    OwnHole,    ///< on the layer of the solid that it lies in
    LayerHole,  ///< on another layer, such as one of release holes
    Copy,
  };
  struct Node {
    const Shape* shape;
    double area;
    bool outermost = false;
    int parent = -1;
    Kind kind = Kind::Solid;

    bool isHole() const { return kind == Kind::OwnHole || kind == Kind::LayerHole; }
  };

  double resolution() const { return context_.tolerances.resolution(); }
  int layer(int i) const { return nodes_[i].shape->chain().layer; }
  bool isFilled(int i) const {
    const Loop& loop = nodes_[i].shape->chain();
    return loop.filled || loop.plate;
  }
  /// A row for all layers only welds them, and does not say that their holes are solid.
  bool isNamedSolid(int i) const {
    const auto names = [&](const LayerFill& row) { return row.layer == layer(i); };
    return std::any_of(context_.fills.begin(), context_.fills.end(), names);
  }

  /// The larger shapes whose boxes meet this one's, largest first.
  std::vector<int> largerNear(int i) {
    std::vector<int> larger;
    boxes_.overlapping(nodes_[i].shape->box(), [&](int k) {
      effort_.compared();
      if (k < i && nodes_[k].kind != Kind::Copy) larger.push_back(k);
    });
    std::sort(larger.begin(), larger.end());
    return larger;
  }

  /// Loops alternate between solid and hole as they nest, but a filled shape is always solid.
  void place(int i) {
    Node& node = nodes_[i];
    const std::vector<int> larger = largerNear(i);
    for (auto k = larger.rbegin(); k != larger.rend(); ++k) {
      const bool ownFill = isFilled(*k) && layer(*k) == layer(i);
      // The hole of a filled shape stays with it, whatever other layers put between the two.
      if (node.parent >= 0 && !ownFill) continue;
      // The shape is known to lie in one of them.
      const Relation relation = larger.size() == 1
                                    ? Relation::Inside
                                    : relationOf(*node.shape, *nodes_[*k].shape, resolution());
      if (relation == Relation::Copy && !isFilled(i) && !isFilled(*k) && layer(*k) == layer(i)) {
        node.kind = Kind::Copy;
        return;
      }
      if (relation != Relation::Inside) continue;
      node.parent = *k;
      if (ownFill || isFilled(i)) break;
    }
    if (node.parent < 0) return;
    if (nodes_[node.parent].isHole()) findCarrier(i, larger);
    const Node& parent = nodes_[node.parent];
    if (!isFilled(i) && (parent.isHole() || !restsOn(*node.shape, *parent.shape)))
      node.kind = kindIn(node.parent, i);
  }

  /// A shape in a hole may lie on a solid that crosses the hole, as a contact does on a spoke.
  void findCarrier(int i, std::vector<int> larger) {
    for (int round = nodes_[i].parent; !larger.empty(); larger.pop_back()) {
      const int k = larger.back();
      while (round > k) round = nodes_[round].parent;
      if (k == round || nodes_[k].isHole()) continue;
      if (liesIn(*nodes_[i].shape, *nodes_[k].shape, resolution()) &&
          !liesIn(*nodes_[nodes_[i].parent].shape, *nodes_[k].shape, resolution())) {
        nodes_[i].parent = k;
        return;
      }
    }
  }

  Kind kindIn(int parent, int i) const {
    const Node& round = nodes_[parent];
    if (round.kind == Kind::OwnHole) return Kind::Solid;
    if (layer(i) == layer(parent)) return round.isHole() ? Kind::Solid : Kind::OwnHole;
    if (round.isHole() && layer(i) == layer(round.parent)) return Kind::Solid;
    return isNamedSolid(i) ? Kind::Solid : Kind::LayerHole;
  }

  /// A hole may be drawn across the seam between the pieces of a body, and so lie in none of them.
  void placeAcrossSeam(int i) {
    const Shape& shape = *nodes_[i].shape;
    std::vector<int> pieces = largerNear(i);
    const auto isNoPiece = [&](int k) { return !nodes_[k].outermost || nodes_[k].isHole(); };
    pieces.erase(std::remove_if(pieces.begin(), pieces.end(), isNoPiece), pieces.end());
    const auto onOwnLayer = [&](int k) { return layer(k) == layer(i); };
    const bool alone = std::none_of(pieces.begin(), pieces.end(), onOwnLayer);
    if (pieces.size() < 2 || !(alone || isRound(shape))) return;
    const auto isCovered = [&](Point p) {
      return std::any_of(pieces.begin(), pieces.end(), [&](int k) {
        const Shape& piece = *nodes_[k].shape;
        return piece.box().holds({p, p}) &&
               (surrounds(piece, p) || piece.tree().nearest(p, shape.reach()) >= 0);
      });
    };
    for (int side = 0; side < shape.sides(); ++side) {
      if (!isCovered(shape.vertex(side)) || !isCovered(shape.side(side).at(0.5))) return;
    }
    nodes_[i].parent = pieces[0];
    if (!isFilled(i) && !(alone && isNamedSolid(i))) nodes_[i].kind = Kind::LayerHole;
  }

  bool isSolidInHole(int i) const {
    const int hole = nodes_[i].parent;
    if (nodes_[i].kind != Kind::Solid || hole < 0 || !nodes_[hole].isHole()) return false;
    const int body = nodes_[hole].parent;
    // Nested loops on a layer of their own are lettering, or the two rims of one hole.
    return !context_.fillOf(layer(body)) &&
           (nodes_[hole].kind == Kind::OwnHole || layer(i) == layer(body));
  }

  /// The solids of one layer that are linked to the edge of a hole.
  std::set<int> attachedTo(int hole, int ofLayer) {
    std::set<int> attached;
    const Box& holeBox = nodes_[hole].shape->box();
    for (std::vector<int> pending{hole}; !pending.empty();) {
      const Shape& shape = *nodes_[pending.back()].shape;
      pending.pop_back();
      boxes_.overlapping(holeBox.holds(shape.box()) ? shape.box() : holeBox, [&](int k) {
        effort_.compared();
        if (nodes_[k].kind != Kind::Solid || layer(k) != ofLayer || attached.count(k) > 0 ||
            !meet(shape, *nodes_[k].shape, resolution(), effort_))
          return;
        attached.insert(k);
        pending.push_back(k);
      });
    }
    return attached;
  }

  /// One for each layer in each outermost solid. A small circle is surely a hole, and a small
  /// loop that runs along the edge is surely solid.
  void listGuesses(Voids& voids) const {
    std::vector<int> roots(nodes_.size());
    std::set<std::array<int, 2>> known;
    for (int i = 0; i < sizeOf(nodes_); ++i) {
      const Node& node = nodes_[i];
      roots[i] = node.parent < 0 ? i : roots[node.parent];
      if (node.parent < 0 || nodes_[node.parent].isHole() || isNamedSolid(i)) continue;
      const bool solid = node.kind == Kind::Solid;
      if ((!solid && node.kind != Kind::LayerHole) || known.count({roots[i], layer(i)}) > 0)
        continue;
      const bool ownLayer = layer(i) == layer(node.parent);
      const bool filled = solid && isFilled(i);
      const bool large = node.area > notableShare * nodes_[node.parent].area;
      const bool doubtful =
          filled ? !ownLayer || isRound(*node.shape) : large || (!solid && !isRound(*node.shape));
      if (!doubtful) continue;
      known.insert({roots[i], layer(i)});
      const Point place = node.shape->side(0).at(0.5);
      const std::string start = "MovingMass and QualityFactor take the " +
                                std::string(filled ? "filled shapes" : "loops") + " of layer " +
                                context_.nameOf(layer(i)) + " that lie inside a body, such as at " +
                                context_.frame.describe(place);
      voids.guesses.push_back(
          {pointIn(*node.shape),
           start + (!solid ? ", for holes. If they are solid, give that layer the type solid in "
                             "Conditions, or leave it out of Layers."
                    : ownLayer ? ", for solid. If they are holes, subtract them in the drawing."
                               : ", for solid. If they are holes, give that layer the type gas in "
                                 "Conditions.")});
    }
  }

  Context& context_;
  WallIndex walls_;
  std::vector<Node> nodes_;
  SegmentTree boxes_{{}};
  Effort effort_;
};

}  // namespace

std::string readInteriors(const SortedSolids& solids, const Shapes& cutters,
                          std::vector<Pocket> pockets, const std::vector<Loop>& walls,
                          Context& context) {
  if (context.gasPoint) {
    const auto holdsGas = [&](const Pocket& pocket) {
      return holds({pocket.ring, {}}, *context.gasPoint);
    };
    pockets.erase(std::remove_if(pockets.begin(), pockets.end(), holdsGas), pockets.end());
  }
  if (solids.filledHoles == 0 && solids.clusters.empty() && cutters.empty() && pockets.empty())
    return {};
  Interiors interiors(solids, walls, context);
  for (const Shape* cutter : cutters) {
    pockets.push_back({ringOfCurves(*cutter), !interiors.holds(*cutter)});
  }
  std::optional<SegmentTree> enclosure;
  const Shape* hidden = interiors.largestHidden(pockets, [&](const Shape& shape) {
    if (context.fillOf(shape.chain().layer)) return false;
    if (context.domain != Domain::Enclosed) return true;
    if (!enclosure) enclosure = SegmentTree::ofPolygon(walls.back().points);
    return enclosure->surrounds(shape.vertex(0));
  });
  for (Pocket& pocket : pockets) context.voids.holes.push_back({std::move(pocket.ring), {}});
  interiors.list(context.voids);
  if (hidden == nullptr) return {};
  return "A pocket that the gas cannot reach was filled, and it hides a separate body at " +
         context.frame.describe(pointIn(*hidden)) +
         ". To solve the gas in the pocket, set Domain to Enclosed, turn on CustomGasPoint and put "
         "GasPoint in that gas. If all of it is solid, give its layer the type solid in "
         "Conditions.";
}

}  // namespace rarefied::regions
