#include "rarefied/study/properties.h"

namespace rarefied::study {

Properties::Properties(PropertyValues given) : reader(std::move(given)) { reader.finish(); }

}  // namespace rarefied::study
