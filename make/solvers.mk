# The tests in solvers that are slow to build or to run, or that need conda. A file in make/ adds its
# targets to SOLVER_TESTS.

.PHONY: test-solvers
test-solvers: packages ## Test the adapters in the solvers that `make test` leaves out
	@set -e; for target in $(SOLVER_TESTS); do $(MAKE) $$target; done
