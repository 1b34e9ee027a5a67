use async_graphql::Json;

use crate::{
    domain::{
        identity::accounts::api_key::{ApiKey, ApiKeyId},
        kernel::{
            audit::{AuditEntry, AuditEntryId},
            scope::CallerKind,
        },
        people::families,
    },
    graphql::{people::members::contact_detail, prelude::*},
};

/// One thing that happened. Entries are never changed or removed, except that erasure blanks their personal details.
#[Object(crate = "executor")]
impl AuditEntry {
    /// Its id.
    fn id(&self) -> AuditEntryId {
        self.id
    }

    /// Who did it. Null for the server itself or its operator.
    async fn actor(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.actor_id).await
    }

    /// Whether a person, the server, an API key or a station did it.
    fn caller_kind(&self) -> CallerKind {
        self.kind_of_caller()
    }

    /// The API key or station that did it. Null for any other caller.
    fn machine_id(&self) -> Option<AnyId> {
        self.machine_id
    }

    /// The API key that did it, acting as `actor`.
    async fn api_key(&self, ctx: &Context<'_>) -> Result<Option<ApiKey>> {
        let id = self.machine_id.filter(|_| self.machine_kind == Some(CallerKind::ApiKey));
        ctx.load(id.map(|id| ApiKeyId::from_uuid(id.uuid()))).await
    }

    /// The kind of record and what happened to it, as `member.suspended`.
    fn action(&self) -> &str {
        &self.action
    }

    /// The kind of record, as `member`.
    fn entity_type(&self) -> &str {
        &self.entity_type
    }

    /// The record.
    fn entity_id(&self) -> Option<AnyId> {
        self.entity_id
    }

    /// The fields that changed, as they were. Reading the contact details of a private profile here is audited.
    async fn old_values(&self, ctx: &Context<'_>) -> Result<Option<Json<&serde_json::Value>>> {
        record_private_reads(ctx, self, self.old_values.as_ref()).await?;
        Ok(self.old_values.as_ref().map(Json))
    }

    /// The fields that changed, as they became. Reading the contact details of a private profile here is audited.
    async fn new_values(&self, ctx: &Context<'_>) -> Result<Option<Json<&serde_json::Value>>> {
        record_private_reads(ctx, self, self.new_values.as_ref()).await?;
        Ok(self.new_values.as_ref().map(Json))
    }

    /// Where the request came from.
    fn ip_address(&self) -> Option<&str> {
        self.ip_address.as_deref()
    }

    /// What the request said it was sent by.
    fn user_agent(&self) -> Option<&str> {
        self.user_agent.as_deref()
    }

    /// When it happened.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// The stored fields that follow a person's contact privacy.
const CONTACT_DETAILS: [&str; 10] =
    ["email", "phone", "birth_year", "birth_month", "birth_day", "line1", "line2", "city", "region", "postal_code"];

/// Goes through the same door as a profile, which logs the reading of a private one.
async fn record_private_reads(ctx: &Context<'_>, entry: &AuditEntry, values: Option<&serde_json::Value>) -> Result<()> {
    let shows_details = values.is_some_and(|values| CONTACT_DETAILS.iter().any(|field| !values[*field].is_null()));
    let Some(id) = entry.entity_id.filter(|_| shows_details).map(AnyId::uuid) else { return Ok(()) };
    let people = match entry.entity_type.as_str() {
        "member" => Vec::from_iter(ctx.load(Some(MemberId::from_uuid(id))).await?),
        "family" => ctx.batch(families::householders, FamilyId::from_uuid(id)).await?.unwrap_or_default(),
        _ => Vec::new(),
    };
    futures_util::future::try_join_all(people.iter().map(|person| contact_detail(ctx, person, Some(()))))
        .await
        .map(drop)
}
