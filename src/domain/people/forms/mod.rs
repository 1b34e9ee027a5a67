//! Forms, such as a connection card. Adult members see the open ones, and anyone those that are public too.
//!
//! Answers are for holders of `OFFICE` or `PASTORAL`. They wait for review, and touch no record until then.

mod editing;
pub mod form;
mod question;
mod reviewing;
pub mod submission;

pub use editing::{CreateFormInput, UpdateFormInput, create, delete, update};
pub use form::{Form, FormId, list};
pub use question::{FormQuestion, ProfileField, QuestionKind};
pub use reviewing::{accept, dismiss, likely_matches};
pub use submission::{FormAnswer, FormAnswerInput, FormSubmission, FormSubmissionId};
