#include "rarefied/setup/where.h"

#include <algorithm>
#include <sstream>

#include "rarefied/error.h"
#include "rarefied/geometry/segment.h"
#include "rarefied/setup/cells.h"
#include "rarefied/support/text.h"

namespace rarefied::setup {
namespace {

using support::text;
using Words = std::vector<std::string>;

std::optional<Point> directionCalled(const std::string& word) {
  if (word == "left" || word == "right") return Point(word == "left" ? -1 : 1, 0);
  if (word == "bottom" || word == "top") return Point(0, word == "bottom" ? -1 : 1);
  return std::nullopt;
}

std::vector<WallPart> wallsCalled(const Words& words, const Walls& walls) {
  std::vector<WallPart> parts;
  for (int wall = 0; wall < sizeOf(walls); ++wall) {
    if (words == Words{"all"} || words == Words{"body", text(wall)} ||
        words == Words{walls[wall].enclosure ? "enclosure" : "bodies"})
      parts.push_back({wall});
  }
  return parts;
}

/// `owner` is what comes before the name of the side.
std::vector<WallPart> sidesOf(const Words& owner, const std::string& side, Point direction,
                              const Walls& walls) {
  if (owner.empty() && walls.size() > 1 && !walls.back().enclosure) {
    throw InputError(text("there are ", walls.size(), " bodies and no enclosure, so \"", side,
                          "\" must say whose, as in \"body 0 ", side, "\"."));
  }
  std::vector<WallPart> parts =
      owner.empty() ? std::vector<WallPart>{{sizeOf(walls) - 1}} : wallsCalled(owner, walls);
  for (WallPart& part : parts) {
    part.pieces = piecesToward(walls[part.wall], direction);
    if (!part.pieces.empty()) continue;
    throw InputError(text(walls[part.wall].enclosure ? "the enclosure" : text("body ", part.wall),
                          " has no edge at its ", side,
                          ": it is round or pointed there. Use "
                          "\"at X Y\" or a layer, or an array for a part of a smooth wall."));
  }
  return parts;
}

WallPart edgeCalled(const std::string& number, const Walls& walls) {
  const std::vector<WallPart> edges = edgesOf(walls);
  for (std::size_t id = 0; id < edges.size(); ++id) {
    if (number == text(id)) return edges[id];
  }
  throw InputError(
      text("there is no \"edge ", number, "\". EdgeId runs from 0 to ", edges.size() - 1, "."));
}

/// Two numbers are the coordinates that vary in the plane, in the order x, y, z.
Point placeAt(const std::string& coordinates, const Frame& frame) {
  std::vector<double> values = numbers(coordinates, "Where");
  const auto isNormal = [](double component) { return std::abs(component) > 1 - 1e-9; };
  const auto flat =
      std::find_if(frame.normal.begin(), frame.normal.end(), isNormal) - frame.normal.begin();
  if (values.size() == 2 && flat < 3) values.insert(values.begin() + flat, frame.origin.at(flat));
  if (values.size() != 3) {
    throw InputError(text("\"at\" takes a point, as in \"at 1.5 0", flat < 3 ? "" : " 2", "\"."));
  }
  return frame.toPlane({values[0], values[1], values[2]});
}

}  // namespace

std::vector<WallPart> partsCalled(const std::string& where, const Geometry& geometry,
                                  const std::vector<std::string>& layerNames) {
  const Walls& walls = geometry.walls;
  Words words;
  std::istringstream stream(plain(where));
  for (std::string word; stream >> word;) words.push_back(word);
  if (words.empty()) throw InputError("Where is blank. Name a layer, a body or an edge.");

  const auto place = [&] {
    return placeAt(plain(where).substr(plain(where).find("at") + 2), geometry.frame);
  };
  if (words[0] == "at") return {edgeNearest(walls, place())};
  if (words[0] == "body" && words.size() > 1 && words[1] == "at")
    return {bodyNearest(walls, place())};
  if (words[0] == "edge" && words.size() == 2) return {edgeCalled(words[1], walls)};
  const std::optional<Point> direction = directionCalled(words.back());
  std::vector<WallPart> parts =
      direction ? sidesOf({words.begin(), words.end() - 1}, words.back(), *direction, walls)
                : wallsCalled(words, walls);
  if (!parts.empty()) return parts;
  throw InputError(text("no layer or body is called \"", where, "\". There are ",
                        listOf(layerNames), "\"body 0\"",
                        walls.size() > 1 ? text(" to \"body ", walls.size() - 1, "\"") : "",
                        walls.front().enclosure ? "" : ", \"bodies\"",
                        walls.back().enclosure ? ", \"enclosure\"" : "",
                        " and \"all\", and edges such as \"left\", \"body 0 top\", \"edge 0\" and "
                        "\"at X Y\"."));
}

}  // namespace rarefied::setup
