// Counts the calls in which the library raised a flag, and reports them after each time step.

#ifndef turbforce_flagLog_H
#define turbforce_flagLog_H

#include "PstreamReduceOps.H"
#include "turbforce.hpp"
#include "vector2D.H"

namespace Foam
{
namespace turbforceFoam
{

class flagLog
{
    std::int64_t calls_ = 0, flaggedCalls_ = 0;
    std::uint32_t flags_ = 0;

public:

    void count(const std::uint32_t flags)
    {
        ++calls_;
        flaggedCalls_ += flags != 0;
        flags_ |= flags;
    }

    void report()
    {
        const vector2D sums = returnReduce(vector2D(calls_, flaggedCalls_), sumOp<vector2D>());
        if (sums.y() > 0)
        {
            const label flags = returnReduce(label(flags_), bitOrOp<label>());
            Info<< "turbforce: " << round(1000*sums.y()/sums.x())/10
                << "% of the calls were outside the fitted range ("
                << turbforce::flag_names(flags).c_str() << ')' << nl << endl;
        }
        *this = flagLog();
    }
};

} // End namespace turbforceFoam
} // End namespace Foam

#endif
