//! What people can do. Unlike the rest of a care record, a person keeps their own skills.

use super::access;
use crate::domain::{
    people::members::{self, guardianship},
    prelude::*,
};

pub type Skill = Model;
pub type SkillId = Id<Entity>;

const MAX_SKILLS: i64 = 50;

text_enum! {
    /// How well someone does something.
    pub enum Proficiency {
        /// Is learning.
        Beginner,
        /// Can do it with some help.
        Intermediate,
        /// Can do it alone.
        Advanced,
        /// Can teach it.
        Expert,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "skills")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: SkillId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub proficiency: Option<Proficiency>,
    pub is_available_to_serve: bool,
}
record!(SkillId, "skill");

impl Visible for Skill {
    fn visible_to(scope: &Scope) -> Condition {
        access::is_readable(scope, Column::MemberId)
    }
}

/// Something that a person can do.
#[derive(InputObject)]
pub struct SetSkillInput {
    /// As "Piano". It replaces a skill of theirs with the same name, whatever its case and accents.
    pub name: String,
    /// How well they do it.
    pub proficiency: Option<Proficiency>,
    /// Whether they offer it to the church.
    #[graphql(default = true)]
    pub is_available_to_serve: bool,
}

/// Active people's skills, by name: who could help with something.
pub async fn list(
    scope: &Scope,
    search: Option<&str>,
    is_available: Option<bool>,
    page: PageRequest,
) -> Result<Page<Skill>> {
    let skills = scope
        .visible::<Skill>()
        .filter(members::is_active(scope, Column::MemberId))
        .filter(sql::matches(Column::SortName, search)?)
        .apply_if(is_available, |skills, is_available| skills.filter(Column::IsAvailableToServe.eq(is_available)));
    Order::ascending([Column::SortName]).page(skills, &page, scope).await
}

pub async fn set(scope: &Scope, member_id: MemberId, input: SetSkillInput) -> Result<Skill> {
    let SetSkillInput { name, proficiency, is_available_to_serve } = input;
    let name = checks::required("name", name, Line(100))?;
    let sort_name = fold(&name);
    let tx = scope.begin().await?;
    access::lock_person(&tx, member_id).await?;
    require_editor(&tx, member_id).await?;
    let theirs = tx.all::<Skill>().filter(Column::MemberId.eq(member_id));
    let skill = match tx.lock_where::<Skill>(theirs.clone().filter(Column::SortName.eq(&sort_name))).await?.pop() {
        Some(mut skill) => {
            skill.name = name;
            skill.proficiency = proficiency;
            skill.is_available_to_serve = is_available_to_serve;
            tx.change(skill, "updated").await?
        }
        None => {
            ensure!(
                theirs.total(&tx).await? < MAX_SKILLS,
                unprocessable(format!("A person can have at most {MAX_SKILLS} skills."))
            );
            let id = Id::generate();
            let church_id = tx.church_id();
            let skill = Skill { id, church_id, member_id, name, sort_name, proficiency, is_available_to_serve };
            tx.create(skill, "created").await?
        }
    };
    tx.finish(skill).await
}

pub async fn remove(scope: &Scope, id: SkillId) -> Result<SkillId> {
    let tx = scope.begin().await?;
    let skill = tx.lock(id).await?.unchanged();
    require_editor(&tx, skill.member_id).await?;
    tx.remove(skill, "removed").await?;
    tx.finish(id).await
}

async fn require_editor(scope: &Scope, person: MemberId) -> Result<()> {
    ensure!(
        access::keeps_records(scope.viewer()) || guardianship::speaks_for(scope, person).await?,
        forbidden("Only the person, their guardians and those who keep care records change skills.")
    );
    Ok(())
}
