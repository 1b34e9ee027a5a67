//! The conditions on a person's own record. Whoever may use lists reads the care record of everyone whom they see, but
//! not always their contact details.

use sea_orm::ExprTrait;

use super::{MemberRule, NumberRange, RulePeriod, compile::whether};
use crate::domain::{
    identity::accounts,
    people::{
        details::{self, MemberDetails},
        members::{contact, member::Column},
        tasks::days_after,
    },
    prelude::*,
};

const MAX_DAYS: i32 = 7000;
const MAX_AGE: i32 = 130;

pub(super) fn conditions(scope: &Scope, rule: &MemberRule) -> Result<Vec<Condition>> {
    let today = scope.today();
    let shared = |detail: Expr| Condition::all().add(contact::is_readable(scope)).add(detail);
    let in_details = |detail: Expr| {
        Column::Id.in_subquery(scope.all::<MemberDetails>().filter(detail).only(details::Column::MemberId))
    };
    let plain = [
        rule.status.as_deref().map(|statuses| one_of(Column::Status, statuses)),
        rule.role.as_deref().map(|roles| one_of(Column::Role, roles)),
        rule.stage.as_deref().map(|stages| one_of(Column::Stage, stages)),
        rule.family_role.as_deref().map(|places| one_of(Column::FamilyRole, places)),
        rule.marital_status.as_deref().map(|states| in_details(one_of(details::Column::MaritalStatus, states))),
        rule.gender.map(|gender| Column::Gender.eq(gender)),
        rule.is_child.map(|is_child| Column::IsChild.eq(is_child)),
        rule.is_guest.map(|is_guest| Column::IsGuest.eq(is_guest)),
        rule.is_baptized.map(|is_baptized| Column::IsBaptized.eq(is_baptized)),
        rule.anniversary_in.map(|month| {
            in_details(ColumnTrait::like(&details::Column::Anniversary, format!("____-{:02}-__", month.number(today))))
        }),
    ];
    let mut conditions: Vec<_> = plain.into_iter().flatten().map(|part| Condition::all().add(part)).collect();

    let is_archived = Condition::all().add(Column::ArchivedAt.is_not_null());
    conditions.extend(rule.is_archived.map(|wanted| whether(wanted, is_archived)));
    conditions.extend(rule.has_email.map(|wanted| whether(wanted, shared(Column::Email.is_not_null()))));
    conditions.extend(rule.has_phone.map(|wanted| whether(wanted, shared(Column::Phone.is_not_null()))));
    conditions.extend(rule.birthday_in.map(|month| shared(Column::BirthMonth.eq(month.number(today)))));
    if let Some(wanted) = rule.has_sign_in {
        ensure!(scope.viewer().can(Right::ReadPeople), forbidden("Asking who signs in is for staff."));
        conditions.push(whether(wanted, accounts::has_sign_in(scope)));
    }
    if let Some(name) = &rule.name {
        conditions.push(sql::matches(Column::SearchName, Some(name))?);
    }
    if let Some(range) = rule.age {
        conditions.push(shared(aged(range.checked("rule.age", MAX_AGE)?, today)));
    }
    if let Some(range) = rule.grade {
        let (lowest, highest) = range.checked("rule.grade", 12)?;
        let year = |grade| details::graduation_year_for(scope, grade, today);
        let in_grades = ColumnTrait::between(&details::Column::GraduationYear, year(highest), year(lowest));
        conditions.push(Condition::all().add(in_details(in_grades)));
    }
    if let Some(period) = rule.first_visit {
        conditions.push(period.holds(scope, "rule.firstVisit", Column::FirstVisitOn)?);
    }
    Ok(conditions)
}

/// Each value is bound once, however often it was given.
fn one_of<V: Copy + Ord + Into<sea_orm::Value>>(column: impl ColumnTrait, values: &[V]) -> Expr {
    among(column, values.iter().copied().collect::<std::collections::BTreeSet<_>>())
}

/// As the number YYYYMMDD, a day of birth is 10,000 lower for each year of age.
fn aged((youngest, oldest): (i32, i32), today: Day) -> Expr {
    let today = i32::from(today.year()) * 10_000 + i32::from(today.month()) * 100 + i32::from(today.day());
    let born = Expr::cust("(members.birth_year * 10000 + members.birth_month * 100 + members.birth_day)");
    born.between(today - (oldest + 1) * 10_000 + 1, today - youngest * 10_000)
}

impl NumberRange {
    fn checked(self, field: &str, highest: i32) -> Result<(i32, i32)> {
        let min = checks::required(&format!("{field}.min"), self.min.unwrap_or(0), 0..=highest)?;
        let max = checks::required(&format!("{field}.max"), self.max.unwrap_or(highest), min..=highest)?;
        Ok((min, max))
    }
}

impl RulePeriod {
    /// Whether the day in `column` lies in this period.
    pub(super) fn holds(self, scope: &Scope, field: &str, column: impl ColumnTrait) -> Result<Condition> {
        let days = checks::optional(&format!("{field}.withinDays"), self.within_days, 0..=MAX_DAYS)?;
        let is_in_order = self.from.zip(self.to).is_none_or(|(from, to)| from <= to);
        ensure!(is_in_order, invalid(format!("{field}.to"), "must not be before `from`"));
        let today = scope.today();
        let day = || column.into_expr();
        Ok(Condition::all()
            .add(day().is_not_null())
            .add_option(days.map(|days| day().between(days_after(today, -days), today)))
            .add_option(self.from.map(|from| day().gte(from)))
            .add_option(self.to.map(|to| day().lte(to))))
    }
}
