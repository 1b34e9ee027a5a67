//! Pathways: ordered steps that a person works through. Every member sees them; who is on one is part of care.

pub mod completion;
pub mod enrollment;
pub mod pathway;
mod progress;
pub mod step;

pub use completion::StepCompletion;
pub use enrollment::{PathwayEnrollment, PathwayEnrollmentId, PathwayEnrollmentStatus, welcome_new_believer};
pub use pathway::{Pathway, PathwayId, church_founded};
pub use progress::{PathwayProgress, progress_of, set_step_completed};
pub use step::{PathwayStep, PathwayStepId};
