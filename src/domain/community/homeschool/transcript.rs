//! All of a student's records, across their enrolments, term by term.

use super::{AcademicRecord, HomeschoolEnrollment, enrollment, record};
use crate::domain::community::prelude::*;

pub struct Transcript {
    pub latest_enrollment: HomeschoolEnrollment,
    pub terms: Vec<TranscriptTerm>,
}

pub struct TranscriptTerm {
    pub school_year: i32,
    pub name: String,
    pub records: Vec<AcademicRecord>,
}

/// `None` unless the viewer may see the student's schooling and they have ever been admitted.
pub async fn of(scope: &Scope, student: MemberId) -> Result<Option<Transcript>> {
    let admissions = scope
        .visible::<HomeschoolEnrollment>()
        .filter(enrollment::Column::StudentId.eq(student))
        .filter(enrollment::Column::AdmittedAt.is_not_null())
        .order_by_desc(enrollment::Column::AdmittedAt);
    let Some(latest_enrollment) = admissions.one(scope).await? else { return Ok(None) };
    let records =
        record::of_student(scope, student).order_by_asc(record::Column::CreatedAt).order_by_asc(record::Column::Id);
    Ok(Some(Transcript { latest_enrollment, terms: by_term(records.all(scope).await?) }))
}

/// Families name terms as they like, so within a year they come in the order in which each was first recorded.
fn by_term(records: Vec<AcademicRecord>) -> Vec<TranscriptTerm> {
    let mut terms: Vec<_> = group_by(records, |record| (record.school_year, record.sort_term.clone()))
        .into_values()
        .filter_map(|mut records| {
            let first = records.first()?.clone();
            records.sort_by(|a, b| a.sort_subject.cmp(&b.sort_subject));
            let place = (first.school_year, first.created_at, first.id);
            Some((place, TranscriptTerm { school_year: first.school_year, name: first.term, records }))
        })
        .collect();
    terms.sort_by_key(|(place, _)| *place);
    terms.into_iter().map(|(_, term)| term).collect()
}

/// Summed in hundredths, so that ten tenths make one.
pub fn total_credits<'a>(records: impl IntoIterator<Item = &'a AcademicRecord>) -> f64 {
    records.into_iter().filter_map(|record| record.credit_hundredths).map(i64::from).sum::<i64>() as f64 / 100.0
}
