// turbforce::Dns on two ranks.
#include <mpi.h>

#include <turbforce_dns.hpp>

#include "../../hosts/expect.h"

int main() {
    int rank;
    MPI_Init(nullptr, nullptr);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    const std::string case_toml = "case = 'taylor-green'\ngrid.cells = 9";

    const turbforce::Communicator world(MPI_Comm_c2f(MPI_COMM_WORLD));
    turbforce::Dns dns(case_toml, world);
    dns.step(2);
    dns.save("wrapper.checkpoint");
    turbforce::Dns loaded = turbforce::Dns::load("wrapper.checkpoint", world);
    EXPECT(loaded.quantity("dissipation") == dns.quantity("dissipation"));
    EXPECT(loaded.held_cells().first[1] == 4 * rank && loaded.held_cells().extents[1] == 4 + rank);

    tbf_status thrown = TBF_OK;
    try {
        dns.step(-rank);
    } catch (const turbforce::Error &error) {
        thrown = error.status();
    }
    EXPECT(thrown == TBF_ERROR_ARGUMENT);
    // The two simulations are freed after this.
    return MPI_Finalize();
}
