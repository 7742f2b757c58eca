#pragma once

#include "formats/mathml/read/frame.hpp"
#include "read/reading.hpp"
#include "rules/reserved_names.hpp"

/// `apply`, `bind`, `cerror` and containers. Their events go into the window as they come; at the
/// end tag most need nothing more, some another head, and a few a rule that restructures them.
namespace mathstream::read::mathml {

/// Notes that `child` starts. Containers say their sort at once, others when they end.
void start_part(Reading& reading, Frame& application, const Element& child);
void note_sort(Frame& application, Sort sort);
void end_part(Reading& reading, Frame& application, const Element& part, const Child& child);

/// `is_head` says that the application is itself the first child of one.
Child end_application(Reading& reading, const rules::ReservedNames& names, Frame& frame,
                      bool is_head);

/// Decides the head of a long application by what has come so far, so that it can be written.
/// False if that is not possible yet.
bool settle_application(Reading& reading, Frame& frame);

}  // namespace mathstream::read::mathml
