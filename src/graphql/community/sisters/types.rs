use crate::{
    domain::community::sisters::{LEADERS, SisterCommunity, SisterCommunityId, SisterCommunityStatus},
    graphql::community::prelude::*,
};

/// Another church that this one has a tie with.
#[Object(crate = "executor")]
impl SisterCommunity {
    /// Its id.
    fn id(&self) -> SisterCommunityId {
        self.id
    }

    /// Its name.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its town or area.
    fn location(&self) -> &str {
        &self.location
    }

    /// Its state, province or country.
    fn region(&self) -> Option<&str> {
        self.region.as_deref()
    }

    /// An http or https address.
    fn website(&self) -> Option<&str> {
        self.website.as_deref()
    }

    /// How it stands with this church.
    fn status(&self) -> SisterCommunityStatus {
        self.status
    }

    /// Whom to speak to there. For group leaders and above.
    fn contact_name(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        for_leaders(ctx, self.contact_name.as_deref())
    }

    /// The contact's e-mail address. For group leaders and above.
    fn contact_email(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        for_leaders(ctx, self.contact_email.as_deref())
    }

    /// The contact's phone, in E.164. For group leaders and above.
    fn contact_phone(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        for_leaders(ctx, self.contact_phone.as_deref())
    }

    /// Plain text. For group leaders and above.
    fn notes(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        for_leaders(ctx, self.notes.as_deref())
    }

    /// When it was added.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it was last edited.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

fn for_leaders<'a>(ctx: &Context<'_>, value: Option<&'a str>) -> Result<Option<&'a str>> {
    Ok(if ctx.scope()?.allows(LEADERS) { value } else { None })
}
