//! Labels that the church puts on people. Like a stage, they are seen by staff and ministry leaders alone.

pub mod member_tag;

use std::collections::HashSet;

pub use member_tag::MemberTag;

use crate::domain::{people::members::Member, prelude::*};

pub type Tag = Model;
pub type TagId = Id<Entity>;

pub const NAME: Line = Line(60);
pub const MAX_TAGS: usize = 500;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "tags")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: TagId,
    pub church_id: ChurchId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
}

record!(TagId, "tag");

impl Visible for Tag {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ReadCareRecords) { everything() } else { nothing() }
    }
}

/// By name.
pub async fn list(scope: &Scope) -> Result<Vec<Tag>> {
    Ok(scope.visible::<Tag>().order_by_asc(Column::SortName).all(scope).await?)
}

/// Each person's tags that the viewer may see, by name.
pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<Tag>>> {
    let links = scope.visible::<MemberTag>().filter(among(member_tag::Column::MemberId, ids)).all(scope).await?;
    let mut by_tag = group_by(links, |link| link.tag_id);
    let mut tagged: HashMap<MemberId, Vec<Tag>> = HashMap::new();
    for tag in list(scope).await? {
        for link in by_tag.remove(&tag.id).unwrap_or_default() {
            tagged.entry(link.member_id).or_default().push(tag.clone());
        }
    }
    Ok(tagged)
}

/// The tags of these names, under their folded names, made where there are none. It checks no right.
pub async fn find_or_create(tx: &Tx, names: Vec<String>) -> Result<HashMap<String, Tag>> {
    tx.lock_church().await?;
    let existing = tx.all::<Tag>().all(tx).await?;
    let mut all: HashMap<_, _> = existing.into_iter().map(|tag| (tag.sort_name.clone(), tag)).collect();
    let mut wanted = HashSet::new();
    for name in names {
        let name = checks::required("name", name, NAME)?;
        let sort_name = fold(&name);
        if !all.contains_key(&sort_name) {
            ensure!(all.len() < MAX_TAGS, unprocessable(format!("A church can have at most {MAX_TAGS} tags.")));
            let tag = Tag { id: Id::generate(), church_id: tx.church_id(), name, sort_name: sort_name.clone() };
            all.insert(sort_name.clone(), tx.create(tag, "created").await?);
        }
        wanted.insert(sort_name);
    }
    all.retain(|name, _| wanted.contains(name));
    Ok(all)
}

/// Gives people those tags that they lack, and returns what it added. It checks no right.
pub async fn add_all(tx: &Tx, links: Vec<MemberTag>) -> Result<Vec<MemberTag>> {
    let mut added = Vec::new();
    for links in links.chunks(1024) {
        let people: Vec<_> = links.iter().map(|link| link.member_id).collect();
        let held = tx.all::<MemberTag>().filter(among(member_tag::Column::MemberId, people)).all(tx).await?;
        let mut held: HashSet<_> = held.iter().map(|link| (link.member_id, link.tag_id)).collect();
        let new: Vec<_> = links.iter().filter(|link| held.insert((link.member_id, link.tag_id))).cloned().collect();
        tx.insert_all(&new).await?;
        added.extend(new);
    }
    Ok(added)
}

/// Given a name that is in use, it returns that tag.
pub async fn create(scope: &Scope, name: String) -> Result<Tag> {
    scope.require(Access::Can(Right::KeepCareRecords))?;
    let tx = scope.begin().await?;
    let tag = find_or_create(&tx, vec![name]).await?.into_values().next().ok_or(Error::NotFound(Tag::NOUN))?;
    tx.finish(tag).await
}

pub async fn rename(scope: &Scope, id: TagId, name: String) -> Result<Tag> {
    scope.require(Access::Can(Right::EditPeople))?;
    let tx = scope.begin().await?;
    let mut tag = tx.lock(id).await?;
    tag.name = checks::required("name", name, NAME)?;
    tag.sort_name = fold(&tag.name);
    let tag = tx.change(tag, "renamed").await.map_err(|error| error.if_duplicate("A tag of that name exists."))?;
    tx.finish(tag).await
}

/// It comes off everyone who had it.
pub async fn delete(scope: &Scope, id: TagId) -> Result<TagId> {
    scope.require(Access::Can(Right::EditPeople))?;
    let tx = scope.begin().await?;
    tx.remove(tx.lock(id).await?.unchanged(), "deleted").await?;
    tx.finish(id).await
}

/// Puts a tag on a person, or takes it off. Doing either twice changes nothing.
pub async fn set(scope: &Scope, id: MemberId, tag: TagId, is_on: bool) -> Result<Member> {
    scope.require(Access::Can(Right::KeepCareRecords))?;
    let tx = scope.begin().await?;
    let person = tx.lock(id).await?.unchanged();
    person.ensure_not_erased()?;
    tx.get(tag).await?;
    let theirs = tx.all::<MemberTag>().filter(member_tag::Column::MemberId.eq(id));
    let held = theirs.filter(member_tag::Column::TagId.eq(tag)).one(&tx).await?;
    match held {
        None if is_on => _ = tx.create(MemberTag::new(&tx, id, tag), "added").await?,
        Some(link) if !is_on => _ = tx.remove(link, "removed").await?,
        _ => {}
    }
    tx.finish(person).await
}
