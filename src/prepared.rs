//! The force call or the integrator's step, with its fields described once.

use std::ops::Range;

use crate::batch::{Member, Plan};
use crate::error::Result;
use crate::integrator::Integrator;
use crate::model::Model;

/// A call whose fields are described once: a copy of a model or an integrator, and where each
/// quantity lies from a few pointers. It holds no address, and never changes.
///
/// Any number of threads may run it at the same time.
#[derive(Debug, Clone)]
pub struct Prepared {
    handle: Handle,
    plan: Plan,
}

#[derive(Debug, Clone)]
enum Handle {
    Model(Box<Model>),
    Integrator(Box<Integrator>),
}

impl Prepared {
    pub(crate) fn forces(
        model: &Model,
        members: impl Iterator<Item = Result<Member>>,
    ) -> Result<Self> {
        let plan = Plan::new(&model.law, &model.signature, members)?;
        Ok(Self { handle: Handle::Model(Box::new(model.clone())), plan })
    }

    pub(crate) fn advance(
        integrator: &Integrator,
        members: impl Iterator<Item = Result<Member>>,
    ) -> Result<Self> {
        let plan = Plan::new(&integrator.kernel, &integrator.signature, members)?;
        Ok(Self { handle: Handle::Integrator(Box::new(integrator.clone())), plan })
    }

    /// # Safety
    /// As for [`Plan::run`].
    #[inline(always)]
    pub(crate) unsafe fn run(&self, sources: &[*mut u8], particles: Range<usize>) -> Result<()> {
        // SAFETY: the caller's promise.
        unsafe {
            match &self.handle {
                Handle::Model(model) => {
                    self.plan.run(&model.executor, &model.law, sources, particles)
                }
                Handle::Integrator(integrator) => {
                    let executor = &integrator.model.executor;
                    self.plan.run(executor, &integrator.kernel, sources, particles)
                }
            }
        }
    }
}
