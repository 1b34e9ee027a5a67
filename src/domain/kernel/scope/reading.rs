use crate::domain::{kernel::record::RecordId, prelude::*};

/// A record's one visibility rule, which serves lookups, lists, counts, search, nested fields, feeds and exports.
pub trait Visible: Record {
    fn visible_to(scope: &Scope) -> Condition;
}

impl Scope {
    /// The church's rows that the viewer may see.
    pub fn visible<R: Visible>(&self) -> SelectOf<R> {
        self.all::<R>().filter(R::visible_to(self))
    }

    /// All the church's rows, for a rule to decide by. What it finds must not reach the viewer unchecked.
    pub fn all<R: Record>(&self) -> SelectOf<R> {
        R::of_church(self.church_id())
    }

    /// A record that the viewer may see.
    #[boxed]
    pub async fn find<I: RecordId<Record: Visible>>(&self, id: I) -> Result<Option<I::Record>> {
        Ok(self.visible::<I::Record>().filter(I::Record::ID.eq(id)).records(self).await?.pop())
    }

    /// A record that the viewer may see, or `NOT_FOUND`.
    #[boxed]
    pub async fn get<I: RecordId<Record: Visible>>(&self, id: I) -> Result<I::Record> {
        self.find(id).await?.ok_or(Error::NotFound(I::Record::NOUN))
    }

    /// Any record of the church's, whoever the viewer is.
    #[boxed]
    pub async fn get_any<I: RecordId>(&self, id: I) -> Result<I::Record> {
        let found = self.all::<I::Record>().filter(I::Record::ID.eq(id)).records(self).await?.pop();
        found.ok_or(Error::NotFound(I::Record::NOUN))
    }

    /// Fails `field` unless the id in it, if any, is that of a record that the viewer may see.
    #[boxed]
    pub async fn check_reference<I: RecordId<Record: Visible>>(
        &self,
        checks: &mut Checks,
        field: &str,
        id: Option<I>,
    ) -> Result<()> {
        if let Some(id) = id
            && self.find(id).await?.is_none()
        {
            checks.fail(field, format!("must be the id of an existing {}", I::Record::NOUN));
        }
        Ok(())
    }
}

/// Those of the records that the viewer may see.
pub async fn by_ids<I: RecordId<Record: Visible>>(scope: &Scope, ids: Vec<I>) -> Result<HashMap<I, I::Record>> {
    let rows = scope.visible::<I::Record>().filter(among(I::Record::ID, ids)).records(scope).await?;
    Ok(rows.into_iter().map(|row| (row.key(), row)).collect())
}
