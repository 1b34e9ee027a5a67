use async_graphql::SimpleObject;

use crate::domain::{
    people::{
        custom_fields::{CustomFieldId, CustomFieldKind},
        members::NAME,
    },
    prelude::*,
};

const MAX_QUESTIONS: usize = 50;

text_enum! {
    /// What a question asks for. Answers are text, written as for a custom field of that kind.
    pub enum QuestionKind {
        /// One line, of at most 200 characters.
        Text,
        /// Up to 2,000 characters.
        LongText,
        /// A number.
        Number,
        /// A day.
        Date,
        /// `true` or `false`.
        YesNo,
        /// One of the question's choices.
        Choice,
        /// An e-mail address.
        Email,
        /// A phone number, read by the church's country unless it begins with `+`.
        Phone,
    }
}

text_enum! {
    /// A part of a person's record that an answer can be copied to.
    pub enum ProfileField {
        /// From a `TEXT` question.
        FirstName,
        /// From a `TEXT` question.
        LastName,
        /// From an `EMAIL` question.
        Email,
        /// From a `PHONE` question.
        Phone,
        /// From a `DATE` question.
        Birthday,
    }
}

/// One question of a form.
#[derive(Clone, Debug, SimpleObject, InputObject, Serialize, Deserialize)]
#[graphql(input_name = "FormQuestionInput")]
pub struct FormQuestion {
    /// Names it in answers. No two questions of a form share one.
    pub key: String,
    /// What is asked.
    pub label: String,
    /// What it asks for.
    pub kind: QuestionKind,
    /// Whether it must be answered.
    #[graphql(default)]
    pub is_required: bool,
    /// What a `CHOICE` may be.
    #[graphql(default)]
    pub choices: Vec<String>,
    /// The part of a record that a reviewer may copy the answer to.
    pub fills: Option<ProfileField>,
    /// The custom field that a reviewer may copy the answer to.
    pub fills_field_id: Option<CustomFieldId>,
}

impl QuestionKind {
    fn as_field(self) -> CustomFieldKind {
        match self {
            Self::Text | Self::LongText | Self::Email | Self::Phone => CustomFieldKind::Text,
            Self::Number => CustomFieldKind::Number,
            Self::Date => CustomFieldKind::Date,
            Self::YesNo => CustomFieldKind::YesNo,
            Self::Choice => CustomFieldKind::Choice,
        }
    }
}

impl ProfileField {
    fn asked_as(self) -> QuestionKind {
        match self {
            Self::FirstName | Self::LastName => QuestionKind::Text,
            Self::Email => QuestionKind::Email,
            Self::Phone => QuestionKind::Phone,
            Self::Birthday => QuestionKind::Date,
        }
    }
}

impl FormQuestion {
    /// An answer as it is stored, `None` if it is blank, or what is wanted instead.
    pub(super) fn read_answer(&self, text: &String, country: &str) -> Result<Option<String>, String> {
        match self.kind {
            QuestionKind::Text if self.fills.is_some() => NAME.apply(text),
            QuestionKind::Text => Line(200).apply(text),
            QuestionKind::Email => Email.apply(text),
            QuestionKind::Phone => Phone(country).apply(text),
            kind => kind.as_field().read(text, &self.choices),
        }
    }
}

pub(super) async fn checked(scope: &Scope, checks: &mut Checks, given: Vec<FormQuestion>) -> Result<Vec<FormQuestion>> {
    ensure!(
        (1..=MAX_QUESTIONS).contains(&given.len()),
        invalid("questions", format!("must be from 1 to {MAX_QUESTIONS}"))
    );
    let mut questions: Vec<FormQuestion> = Vec::new();
    for (place, mut question) in given.into_iter().enumerate() {
        let field = |name: &str| format!("questions.{place}.{name}");
        question.key = checks.required(&field("key"), question.key, Line(40));
        question.label = checks.required(&field("label"), question.label, Line(300));
        question.choices = question.kind.as_field().checked_choices(checks, &field("choices"), question.choices);
        checks.that(
            questions.iter().all(|other| other.key != question.key),
            &field("key"),
            "must differ from the others",
        );
        if let Some(part) = question.fills {
            let is_free = questions.iter().all(|other| other.fills != Some(part));
            checks.that(
                is_free && part.asked_as() == question.kind,
                &field("fills"),
                "must suit the kind, and be used once",
            );
        }
        if let Some(id) = question.fills_field_id {
            let suits = scope.find(id).await?.is_some_and(|custom| custom.kind == question.kind.as_field());
            let is_free = questions.iter().all(|other| other.fills_field_id != Some(id));
            checks.that(suits && is_free, &field("fillsFieldId"), "must be a custom field of that kind, used once");
        }
        questions.push(question);
    }
    Ok(questions)
}
