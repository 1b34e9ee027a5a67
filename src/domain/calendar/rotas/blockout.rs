//! Times at which someone cannot serve. Each is seen by its person, their guardians, and whoever added it for them.

use super::{Assignment, assignment, begin, household, notices};
use crate::domain::{calendar::timetable::Span, people::members::member, prelude::*};

pub type Blockout = Model;
pub type BlockoutId = Id<Entity>;

const MAX_DAYS: i64 = 731;
const MAX_AHEAD: i64 = 200;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "blockouts")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: BlockoutId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub starts_at: Instant,
    pub ends_at: Instant,
    pub all_day: bool,
    #[serde(skip)]
    pub reason: Option<String>,
    pub added_by_id: Option<MemberId>,
}
record!(BlockoutId, "blockout");

impl Blockout {
    pub(super) fn span(&self) -> Span {
        Span { starts_at: self.starts_at, ends_at: self.ends_at }
    }
}

impl Visible for Blockout {
    fn visible_to(scope: &Scope) -> Condition {
        let added_for_household = Condition::all()
            .add(Column::AddedById.eq(scope.viewer().id))
            .add(Column::MemberId.in_subquery(household::spoken_for(scope).only(member::Column::Id)));
        household::is_own(scope, Column::MemberId).add(added_for_household)
    }
}

/// A time away: either whole days, or from one time to another. It lasts at most two years.
#[derive(Default, InputObject)]
pub struct AddBlockoutInput {
    /// The first whole day, at the church.
    pub from: Option<Day>,
    /// The last whole day. By default, `from`.
    pub to: Option<Day>,
    /// When it starts, in place of `from`.
    pub starts_at: Option<Instant>,
    /// When it ends, exclusive.
    pub ends_at: Option<Instant>,
    /// A note that leaders do not see.
    pub reason: Option<String>,
    /// Someone of the viewer's household. By default, the viewer.
    pub member_id: Option<MemberId>,
    /// For everyone in the viewer's family whom they answer for.
    #[graphql(default)]
    pub whole_household: bool,
}

pub struct AddedBlockouts {
    pub blockouts: Vec<Blockout>,
    pub clashes: Vec<Assignment>,
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Blockout>> {
    let ahead = scope.visible::<Blockout>().filter(Column::EndsAt.gt(scope.now()));
    Order::ascending([Column::StartsAt]).page(ahead, &page, scope).await
}

/// Assignments in that time stay as they are, and their teams' leaders are told.
pub async fn add(scope: &Scope, input: AddBlockoutInput) -> Result<AddedBlockouts> {
    let tx = begin(scope).await?;
    let people = people_of(&tx, &input).await?;
    let span = span_of(&tx, &input)?;
    let reason = checks::optional("reason", input.reason, Line(200))?;
    let ahead =
        tx.all::<Blockout>().filter(among(Column::MemberId, people.clone())).filter(Column::EndsAt.gt(tx.now()));
    let counts: HashMap<MemberId, i64> = ahead.totals_by(Column::MemberId, &tx).await?;
    let has_room = counts.into_values().max().unwrap_or(0) < MAX_AHEAD;
    ensure!(has_room, unprocessable(format!("A person has at most {MAX_AHEAD} blockouts ahead.")));

    let mut blockouts = Vec::new();
    for member_id in people.clone() {
        let blockout = Blockout {
            id: Id::generate(),
            church_id: tx.church_id(),
            member_id,
            starts_at: span.starts_at,
            ends_at: span.ends_at,
            all_day: input.from.is_some(),
            reason: reason.clone(),
            added_by_id: tx.actor_id(),
        };
        blockouts.push(tx.create(blockout, "added").await?);
    }
    let clashing = assignment::upcoming(&tx)
        .filter(among(assignment::Column::MemberId, people))
        .filter(assignment::Column::Status.is_in(assignment::EXPECTED))
        .filter(assignment::Column::EndsAt.gt(span.starts_at))
        .filter(assignment::Column::StartsAt.lt(span.ends_at));
    notices::tell_leaders(&tx, "A blockout clashes with the rota", &clashing.clone().all(&tx).await?).await?;
    let clashes = clashing.filter(Assignment::visible_to(&tx)).all(&tx).await?;
    tx.finish(AddedBlockouts { blockouts, clashes }).await
}

pub async fn remove(scope: &Scope, id: BlockoutId) -> Result<Blockout> {
    let tx = scope.begin().await?;
    let blockout = tx.remove(tx.lock(id).await?.unchanged(), "removed").await?;
    tx.finish(blockout).await
}

async fn people_of(scope: &Scope, input: &AddBlockoutInput) -> Result<Vec<MemberId>> {
    ensure!(
        !input.whole_household || input.member_id.is_none(),
        invalid("memberId", "must be left out with `wholeHousehold`")
    );
    let Some(family) = scope.viewer().family_id.filter(|_| input.whole_household) else {
        return Ok(vec![household::person(scope, input.member_id).await?]);
    };
    let at_home = household::spoken_for(scope)
        .filter(member::Column::FamilyId.eq(family))
        .filter(member::Column::Status.eq(MemberStatus::Active))
        .filter(member::Column::ArchivedAt.is_null());
    at_home.order_by_asc(member::Column::Id).values(member::Column::Id, scope).await
}

fn span_of(scope: &Scope, input: &AddBlockoutInput) -> Result<Span> {
    let (span, end) = match (input.from, input.to, input.starts_at, input.ends_at) {
        (Some(from), to, None, None) => (Span::of_days(from, to.unwrap_or(from), &scope.church().zone()), "to"),
        (None, None, Some(starts_at), Some(ends_at)) => (Span { starts_at, ends_at }, "endsAt"),
        _ => return Err(Error::invalid("from", "must be given for whole days, or else `startsAt` and `endsAt` alone")),
    };
    ensure!(span.starts_at < span.ends_at, invalid(end, "must be after the start"));
    ensure!(span.ends_at > scope.now(), invalid(end, "must not be in the past"));
    let longest = SignedDuration::from_hours(24 * MAX_DAYS);
    ensure!(span.ends_at <= span.starts_at + longest, invalid(end, "must be within two years of the start"));
    Ok(span)
}
