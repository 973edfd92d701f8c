#include "rarefied/mfs/subdomains/field.h"

#include <algorithm>

#include "rarefied/support/threads.h"

namespace rarefied::mfs {
namespace {

constexpr std::size_t pointsPerTask = 2048;

Walls withNecks(Walls walls, const std::vector<Neck>& necks) {
  for (const Neck& neck : necks) {
    const auto [from, to] = neck.line();
    walls.push_back({{{std::make_shared<Line>(from, to)}, {std::make_shared<Line>(to, from)}}});
  }
  return walls;
}

}  // namespace

Locator::Locator(const Partition& partition, const GasDomain& domain, const Walls& walls)
    : nearest_(withNecks(walls, partition.necks)),
      walls_(sizeOf(walls)),
      neighbours_(partition.neighbours) {
  for (const Neck& neck : partition.necks) necks_.push_back(neck.line());
  for (int index = 0; index < sizeOf(partition.subdomains); ++index) {
    for (const SideLoop& loop : partition.subdomains[index].loops) {
      for (const SubdomainSide& side : loop) {
        if (side.neck >= 0) continue;
        const RimEdge& edge = domain.edges()[side.edge];
        starts_.push_back({{edge.rim, edge.piece, side.from}, index});
        if (side.to > 1) starts_.push_back({{edge.rim, edge.piece, -1}, index});
      }
    }
  }
  std::sort(starts_.begin(), starts_.end());
}

int Locator::subdomainAt(Point z) const {
  const WallPoint place = nearest_.foot(z).place;
  if (place.wall >= walls_) {
    const Segment& neck = necks_[place.wall - walls_];
    return neighbours_[place.wall - walls_][cross(neck.to - neck.from, z - neck.from) > 0 ? 1 : 0];
  }
  const Start key{{place.wall, place.piece, place.t}, std::numeric_limits<int>::max()};
  return std::prev(std::upper_bound(starts_.begin() + 1, starts_.end(), key))->second;
}

DividedField::DividedField(const Partition& partition, std::shared_ptr<const Locator> locator,
                           std::vector<Expansion> flows, std::vector<PointSource> bodies,
                           double error)
    : locator_(std::move(locator)), bodies_(std::move(bodies)) {
  for (std::size_t i = 0; i < flows.size(); ++i) {
    parts_.push_back({std::make_unique<ExpansionField>(std::move(flows[i]), error),
                      partition.subdomains[i].origin});
  }
  joinStreamFunctions(partition);
}

void DividedField::joinStreamFunctions(const Partition& partition) {
  const auto streamAt = [&](int index, Point z) {
    const Part& part = parts_[index];
    return part.stream + part.field->sample({z - part.origin})[0].streamFunction;
  };
  std::vector<int> reached{sizeOf(parts_) - 1};
  std::vector<bool> joined(parts_.size(), false);
  joined.back() = true;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const int own = reached[next];
    for (const SubdomainSide* side : partition.subdomains[own].interfaces()) {
      const int other = partition.neighbours[side->neck][side->backward ? 0 : 1];
      if (joined[other]) continue;
      const Point middle = partition.necks[side->neck].line().at(0.5);
      parts_[other].stream = streamAt(own, middle) - streamAt(other, middle);
      joined[other] = true;
      reached.push_back(other);
    }
  }
}

std::vector<FlowState> DividedField::sample(const std::vector<Point>& points) const {
  std::vector<int> owners(points.size());
  support::parallelChunks(points.size(), pointsPerTask, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) owners[i] = locator_->subdomainAt(points[i]);
  });
  std::vector<std::vector<std::size_t>> byPart(parts_.size());
  for (std::size_t i = 0; i < points.size(); ++i) byPart[owners[i]].push_back(i);

  std::vector<FlowState> states(points.size());
  const auto sampleIn = [&](std::size_t index) {
    const Part& part = parts_[index];
    std::vector<Point> own;
    for (const std::size_t i : byPart[index]) own.push_back(points[i] - part.origin);
    const std::vector<FlowState> found = part.field->sample(own);
    for (std::size_t k = 0; k < own.size(); ++k) {
      states[byPart[index][k]] = found[k];
      states[byPart[index][k]].streamFunction += part.stream;
    }
  };
  // A part with many points has all threads to itself.
  std::vector<std::size_t> small;
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    if (byPart[index].size() > pointsPerTask) {
      sampleIn(index);
    } else if (!byPart[index].empty()) {
      small.push_back(index);
    }
  }
  support::parallelFor(small.size(), [&](std::size_t task) { sampleIn(small[task]); });
  return states;
}

std::vector<engine::Source> DividedField::sources() const {
  std::vector<engine::Source> list = ExpansionField({{}, {}, bodies_, {}, {}}, 0).sources();
  for (const Part& part : parts_) {
    for (engine::Source source : part.field->sources()) {
      if (source.kind == engine::Source::Kind::PointSource) continue;
      source.at += part.origin;
      list.push_back(source);
    }
  }
  return list;
}

}  // namespace rarefied::mfs
