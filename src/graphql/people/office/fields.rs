use crate::{
    domain::people::{
        custom_fields::{
            self, CreateCustomFieldInput, CustomField, CustomFieldId, CustomFieldKind, CustomValueInput, FieldAudience,
            FilledField, UpdateCustomFieldInput,
        },
        tags::{self, Tag, TagId},
    },
    graphql::prelude::*,
};

/// A field that the church added to its people's records.
#[Object(crate = "executor")]
impl CustomField {
    /// Its id.
    fn id(&self) -> CustomFieldId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// What it holds.
    fn kind(&self) -> CustomFieldKind {
        self.kind
    }

    /// What a `CHOICE` may be. Empty for the other kinds.
    fn choices(&self) -> Vec<String> {
        self.choice_list()
    }

    /// Who sees it.
    fn seen_by(&self) -> FieldAudience {
        self.seen_by
    }

    /// Who edits it.
    fn edited_by(&self) -> FieldAudience {
        self.edited_by
    }
}

/// One person's value in a custom field.
#[Object(crate = "executor")]
impl FilledField {
    /// The field.
    async fn field(&self) -> &CustomField {
        &self.field
    }

    /// Written as the field's kind says.
    fn value(&self) -> &str {
        &self.value
    }
}

/// A label for people, which staff and ministry leaders see.
#[Object(crate = "executor")]
impl Tag {
    /// Its id.
    fn id(&self) -> TagId {
        self.id
    }

    /// What it says.
    fn name(&self) -> &str {
        &self.name
    }
}

#[derive(Default)]
pub struct FieldQuery;

#[Object(crate = "executor")]
impl FieldQuery {
    /// The custom fields that the viewer may see, by name. A church has at most 200. For adult members.
    #[graphql(guard = "Adults")]
    async fn custom_fields(&self, ctx: &Context<'_>) -> Result<Option<Vec<CustomField>>> {
        custom_fields::list(ctx.scope()?).await.map(Some)
    }

    /// The church's tags, by name. It has at most 500. For staff and ministry leaders.
    #[graphql(guard = "Can(Right::ReadCareRecords)")]
    async fn tags(&self, ctx: &Context<'_>) -> Result<Option<Vec<Tag>>> {
        tags::list(ctx.scope()?).await.map(Some)
    }
}

#[derive(Default)]
pub struct FieldMutation;

#[Object(crate = "executor")]
impl FieldMutation {
    /// Adds a field to everyone's record. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn create_custom_field(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The field.")] input: CreateCustomFieldInput,
    ) -> Result<CustomField> {
        custom_fields::create(ctx.scope()?, input).await
    }

    /// Changes a custom field. For holders of `OFFICE` or `PASTORAL` who edit its values.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn update_custom_field(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The field.")] id: CustomFieldId,
        #[graphql(desc = "What to change.")] input: UpdateCustomFieldInput,
    ) -> Result<CustomField> {
        custom_fields::update(ctx.scope()?, id, input).await
    }

    /// Deletes a custom field with everyone's value. For holders of `OFFICE` or `PASTORAL` who edit its values.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn delete_custom_field(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The field.")] id: CustomFieldId,
    ) -> Result<CustomFieldId> {
        custom_fields::delete(ctx.scope()?, id).await
    }

    /// Sets some of a person's custom fields. For adults whom each field's `editedBy` takes in.
    #[graphql(guard = "Adults")]
    async fn set_custom_values(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "The fields to set or clear. The others stay as they are.")] values: Vec<CustomValueInput>,
    ) -> Result<Member> {
        custom_fields::set(ctx.scope()?, member_id, values).await
    }

    /// Makes a tag, or returns the one of that name. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn create_tag(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "At most 60 characters.")] name: String,
    ) -> Result<Tag> {
        tags::create(ctx.scope()?, name).await
    }

    /// Renames a tag. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn rename_tag(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The tag.")] id: TagId,
        #[graphql(desc = "At most 60 characters.")] name: String,
    ) -> Result<Tag> {
        tags::rename(ctx.scope()?, id, name).await
    }

    /// Deletes a tag, and takes it off everyone. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn delete_tag(&self, ctx: &Context<'_>, #[graphql(desc = "The tag.")] id: TagId) -> Result<TagId> {
        tags::delete(ctx.scope()?, id).await
    }

    /// Puts a tag on a person. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn tag_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "The tag.")] tag_id: TagId,
    ) -> Result<Member> {
        tags::set(ctx.scope()?, member_id, tag_id, true).await
    }

    /// Takes a tag off a person. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn untag_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "The tag.")] tag_id: TagId,
    ) -> Result<Member> {
        tags::set(ctx.scope()?, member_id, tag_id, false).await
    }
}
