// The whole interface. docs/library.md is its guide.
#pragma once

#include "mathstream/convert.hpp"
#include "mathstream/converter.hpp"
#include "mathstream/events.hpp"
#include "mathstream/formats.hpp"
#include "mathstream/notation.hpp"
#include "mathstream/options.hpp"
#include "mathstream/run.hpp"
#include "mathstream/totals.hpp"
