// Thin films: gaps that are many times longer than they are wide.
#pragma once

#include "rarefied/mfs/subdomains/necks.h"

namespace rarefied::mfs {

/// Adds a neck near each mouth of the gaps in which the chosen necks lie, so that each film becomes
/// a subdomain and the gas outside it need not carry the film's pressure. A film that widens gets
/// further necks on the way. A chosen neck that is then of no use is removed.
std::vector<Neck> closeFilms(const NeckFinder& finder, const std::vector<Neck>& necks,
                             const std::function<bool(const Neck&)>& isChosen);

}  // namespace rarefied::mfs
