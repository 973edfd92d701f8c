#include "rarefied/io/svg/figures.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "rarefied/io/areas/line_widths.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// Of the drawing's size: ends of paths that are about this close are taken to meet.
constexpr double meetingDistance = 1.5e-3;
/// For a small path in a large frame, the drawing counts as only this many times its size.
constexpr double pathsAcross = 20;
/// An overlay takes about as long for one point as sampling does for so many.
constexpr double overlayCost = 20;

bool isPainted(const Figure& figure) { return figure.showing <= Showing::White; }
bool isOpen(const Path& path) { return !(path.start() == path.end()); }

/// The ends of the open paths.
class Ends {
public:
  explicit Ends(const std::vector<Figure>& figures) {
    Box3 box;
    std::vector<Segment> ends;
    for (const Figure& figure : figures) {
      for (const Path& path : figure.paths) {
        for (const Vec3 end : {figure.map(path.start()), figure.map(path.end())}) {
          box.add(end);
          if (isOpen(path) && std::isfinite(length(end))) ends.push_back({flat(end), flat(end)});
        }
      }
    }
    size_ = box.size();
    tree_ = SegmentTree(std::move(ends));
  }

  /// Whether no other end is near this end of a path of the given size.
  bool isAlone(Vec3 end, double pathSize) const {
    const double reach = meetingDistance * std::min(size_, pathsAcross * pathSize);
    const int itself = tree_.nearest(flat(end), reach);
    return itself >= 0 && tree_.nearest(flat(end), reach, [&](int i) { return i != itself; }) < 0;
  }

private:
  double size_ = 0;
  SegmentTree tree_{{}};
};

/// Closes each filled path whose ends meet no other: those that do are pieces of an outline.
void closeFilledPaths(std::vector<Figure>& figures) {
  const Ends ends(figures);
  for (Figure& figure : figures) {
    for (Path& path : figure.paths) {
      if (!isOpen(path)) continue;
      const bool meetsItself = length(path.end() - path.start()) < 1e-9 * path.size();
      const double size = path.size() * scaleOf(figure.map);
      if (meetsItself || (figure.filled && path.leastPoints() > 2 &&
                          ends.isAlone(figure.map(path.start()), size) &&
                          ends.isAlone(figure.map(path.end()), size))) {
        path.close();
      }
    }
  }
}

/// Puts other loops in the place of the closed lines.
Loops withLoops(const Loops& lines, Loops loops) {
  std::remove_copy_if(lines.begin(), lines.end(), std::back_inserter(loops), isClosed);
  return loops;
}

/// A filled figure, and the white that is painted over its edge.
struct Ink {
  Figure* figure;
  Window window;
  std::vector<Area> bites;
};

/// White that lies wholly on ink is seen as an outline of its own. Any other takes a bite out of
/// the ink, and so out of the figures that are returned.
std::vector<Ink*> paintOver(Figure& white, const std::vector<Ink*>& beneath) {
  const Window cover(white.lines);
  std::vector<Ink*> touched;
  bool isIsland = true;
  for (Ink* ink : beneath) {
    const auto isOnInk = [&](const Polyline& line) { return ink->window.holds(line.points[0]); };
    const auto onInk = std::count_if(white.lines.begin(), white.lines.end(), isOnInk);
    const bool hides = !ink->window.isClearOf(white.lines) ||
                       (white.filled && cover.holds(ink->window.outline()[0].points[0]));
    if (hides || onInk > 0) touched.push_back(ink);
    isIsland = isIsland && !hides && (onInk == 0 || onInk == sizeOf(white.lines));
  }
  if (touched.empty()) return {};
  const bool bites = white.filled && !isIsland;
  white.showing = bites ? Showing::Hidden : Showing::Ink;
  return bites ? touched : std::vector<Ink*>();
}

}  // namespace

void Workbench::count(double points) {
  checkLimit(points_ += points, sketch_.limits().points, "points");
}

Polyline Workbench::sample(const Path& path, const Affine& map) {
  Polyline line = flat(path.sample(map, sketch_.limits().points));
  count(sizeOf(line.points));
  return line;
}

Area Workbench::areaOf(const Figure& figure) {
  Area area{{}, figure.rule};
  std::copy_if(figure.lines.begin(), figure.lines.end(), std::back_inserter(area.loops), isClosed);
  for (const Polyline& loop : area.loops) count(sizeOf(loop.points));
  return area;
}

/// A closed outline is cut as the area within it, so that it stays closed.
Loops Workbench::clipped(const Figure& figure, const Window& window) {
  const Loops& lines = figure.lines;
  const auto isInside = [&](const Polyline& line) { return window.holds(line.points[0]); };
  if (window.isClearOf(lines)) {
    // A hole in the window may still lie within a filled shape.
    const bool simple = window.outline().size() == 1 || !figure.filled;
    if (simple && std::all_of(lines.begin(), lines.end(), isInside)) return lines;
    const bool apart = !boxRound(lines).overlaps(window.box()) || !figure.filled;
    if (apart && std::none_of(lines.begin(), lines.end(), isInside)) return {};
  }
  const Area area = areaOf(figure);
  for (const Polyline& loop : window.outline()) count(overlayCost * sizeOf(loop.points));
  Loops parts = area.loops.empty() ? Loops() : intersectionOf(area, {window.outline()});
  for (const Polyline& line : lines) {
    if (isClosed(line)) continue;
    for (Polyline& part : window.cut(line)) parts.push_back(std::move(part));
  }
  return parts;
}

/// A figure that is cut away whole is kept, as hidden.
void Workbench::clip(Figure& figure) {
  for (const std::shared_ptr<const Window>& window : figure.windows) {
    if (figure.showing == Showing::Hidden) return;
    Loops parts = clipped(figure, *window);
    if (parts.empty()) {
      figure.showing = Showing::Hidden;
    } else {
      figure.lines = std::move(parts);
    }
  }
}

/// `wide` says which of the figure's paths stand for the area that their stroke covers.
void Workbench::widen(Figure& figure, const std::vector<bool>& wide) {
  std::vector<Area> areas(1);
  Loops others;
  for (std::size_t i = 0; i < wide.size(); ++i) {
    if (!wide[i] || (figure.filled && isClosed(figure.lines[i])))
      others.push_back(std::move(figure.lines[i]));
    if (!wide[i]) continue;
    Area& area = areas.emplace_back();
    for (const Polyline& loop : areaCovered(figure.paths[i], figure.pen, sketch_.limits().points)) {
      count(sizeOf(loop.points));
      area.loops.push_back(flat(placed(loop, figure.map)));
    }
  }
  figure.lines = std::move(others);
  areas[0] = areaOf(figure);
  figure.lines = withLoops(figure.lines, unionOf(areas));
  figure.filled = true;
}

void Workbench::trace(std::vector<Figure>& figures) {
  std::vector<DrawnLine> drawn;
  const bool anyWidth = std::any_of(figures.begin(), figures.end(), [](const Figure& figure) {
    return isPainted(figure) && figure.pen.width > 0;
  });
  for (Figure& figure : figures) {
    for (const Path& path : figure.paths) {
      figure.lines.push_back(sample(path, figure.map));
      if (anyWidth && isPainted(figure))
        drawn.push_back({figure.lines.back().points, figure.pen.width * scaleOf(figure.map)});
    }
  }
  if (!anyWidth) return;
  const std::vector<bool> areas = chooseStrokeAreas(drawn, sketch_);
  auto next = areas.begin();
  for (Figure& figure : figures) {
    if (!isPainted(figure)) continue;
    const std::vector<bool> wide(next, next + sizeOf(figure.paths));
    next += sizeOf(figure.paths);
    if (std::find(wide.begin(), wide.end(), true) != wide.end()) widen(figure, wide);
  }
}

void Workbench::erase(std::vector<Figure>& figures) {
  const auto isWhite = [](const Figure& figure) { return figure.showing == Showing::White; };
  if (std::none_of(figures.begin(), figures.end(), isWhite)) return;
  std::vector<Ink> inks;
  std::vector<Segment> diagonals;
  for (Figure& figure : figures) {
    if (figure.showing != Showing::Ink || !figure.filled) continue;
    const rarefied::Box box = boxRound(figure.lines);
    inks.push_back({&figure, Window(areaOf(figure).loops), {}});
    diagonals.push_back({box.low, box.high});
  }
  const SegmentTree tree(std::move(diagonals));
  for (Figure& white : figures) {
    if (!isWhite(white)) continue;
    std::vector<Ink*> beneath;
    tree.overlapping(boxRound(white.lines), [&](int i) {
      for (const Polyline& line : white.lines) count(sizeOf(line.points));
      if (inks[i].figure < &white && !inks[i].window.outline().empty()) beneath.push_back(&inks[i]);
    });
    for (Ink* ink : paintOver(white, beneath)) ink->bites.push_back(areaOf(white));
  }
  for (const Ink& ink : inks) {
    if (ink.bites.empty()) continue;
    Loops& lines = ink.figure->lines;
    lines = withLoops(lines, differenceOf(areaOf(*ink.figure), {unionOf(ink.bites)}));
  }
}

int Workbench::layerOf(const Figure& figure, Showing best) {
  if (figure.showing == Showing::Ink) return sketch_.layer(figure.layer);
  if (figure.showing == Showing::Hidden)
    return sketch_.layer(figure.layer + (figure.layerHidden ? "" : " (hidden)"),
                         Visibility::Hidden);
  // A drawing all in white is meant for a dark screen.
  if (figure.showing == Showing::White && best == Showing::White)
    return sketch_.layer(figure.layer);
  const Visibility visibility =
      figure.showing == best ? Visibility::LastResort : Visibility::Hidden;
  if (figure.showing == Showing::Background) return sketch_.layer("(background)", visibility);
  const char* kind = figure.showing == Showing::White ? " (white)" : " (unpainted)";
  const int layer = sketch_.layer(figure.layer + kind, visibility);
  sketch_.noteIfLeftOut(layer);
  return layer;
}

Loops Workbench::unite(std::vector<Figure> figures) {
  std::vector<Area> areas;
  for (Figure& figure : figures) {
    for (Path& path : figure.paths) {
      path.close();
      figure.lines.push_back(sample(path, figure.map));
    }
    clip(figure);
    if (figure.showing != Showing::Hidden) areas.push_back(areaOf(figure));
  }
  return unionOf(areas);
}

void Workbench::finish(std::vector<Figure> figures, bool darkPage) {
  closeFilledPaths(figures);
  trace(figures);
  for (Figure& figure : figures) {
    clip(figure);
    if (darkPage && isPainted(figure)) figure.showing = Showing::Ink;
  }
  erase(figures);
  Showing best = Showing::Hidden;
  for (const Figure& figure : figures) {
    if (!figure.lines.empty()) best = std::min(best, figure.showing);
  }
  for (const Figure& figure : figures) {
    for (const Polyline& line : figure.lines) {
      Stroke stroke = placed(line, {});
      stroke.filled = figure.ink && figure.lines.size() == 1 && isClosed(line);
      sketch_.add(std::move(stroke), layerOf(figure, best));
    }
  }
}

}  // namespace rarefied::io
