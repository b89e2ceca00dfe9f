# The tests in solvers that are slow to build or to run, or that need conda. A file in make/ adds its
# targets to SOLVER_TESTS, and to SOLVER_BUILDS whatever they share with `make test`.

.PHONY: test-solvers solver-builds

# After this, `make test` and `make test-solvers` can run side by side.
solver-builds: packages
	@$(MAKE) $(STAGED) $(SOLVER_BUILDS)

test-solvers: packages ## Test the adapters in the solvers that `make test` leaves out
	@set -e; for target in $(SOLVER_TESTS); do $(MAKE) $$target; done
