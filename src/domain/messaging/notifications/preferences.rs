//! Which channels an adult wants besides the inbox. Someone with no row has the defaults.

use crate::domain::{
    people::members::{Member, member},
    prelude::*,
};

pub type Preferences = Model;
pub type PreferencesId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "notification_preferences")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PreferencesId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub by_email: bool,
    pub by_sms: bool,
    pub by_push: bool,
    pub suppress_non_urgent_sms: bool,
    /// The number that the carrier last said has opted out. A new number starts afresh.
    #[serde(skip)]
    pub opted_out_phone: Option<String>,
}
record!(PreferencesId, "notification preferences");

impl Visible for Preferences {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all().add(Column::MemberId.eq(scope.viewer().id))
    }
}

impl Preferences {
    pub(super) fn default_for(scope: &Scope, member_id: MemberId) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            by_email: true,
            by_sms: true,
            by_push: true,
            suppress_non_urgent_sms: false,
            opted_out_phone: None,
        }
    }

    pub fn has_opted_out(&self, owner: &Member) -> bool {
        self.opted_out_phone.is_some() && self.opted_out_phone == owner.phone
    }
}

/// Changes to how the viewer is notified. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateNotificationPreferencesInput {
    /// Whether to get e-mail.
    pub notify_by_email: Patch<bool>,
    /// Whether to get texts. Urgent ones come regardless.
    pub notify_by_sms: Patch<bool>,
    /// Whether to get push notifications, in the app and in browsers.
    pub notify_by_push: Patch<bool>,
    /// Whether to get texts only for what is important or urgent.
    pub suppress_non_urgent_sms: Patch<bool>,
}

pub async fn mine(scope: &Scope) -> Result<Preferences> {
    let stored = scope.visible::<Preferences>().one(scope).await?;
    Ok(stored.unwrap_or_else(|| Preferences::default_for(scope, scope.viewer().id)))
}

pub async fn update(scope: &Scope, input: UpdateNotificationPreferencesInput) -> Result<Preferences> {
    let tx = scope.begin().await?;
    let mut chosen = lock(&tx, tx.viewer().id).await?;
    let mut checks = Checks::default();
    checks.patch("notifyByEmail", &mut chosen.by_email, input.notify_by_email, Any);
    checks.patch("notifyBySms", &mut chosen.by_sms, input.notify_by_sms, Any);
    checks.patch("notifyByPush", &mut chosen.by_push, input.notify_by_push, Any);
    checks.patch("suppressNonUrgentSms", &mut chosen.suppress_non_urgent_sms, input.suppress_non_urgent_sms, Any);
    checks.done()?;
    // We may never have heard their START. If they sent none, the carrier refuses the next text and says so again.
    if chosen.by_sms && !chosen.before().by_sms {
        chosen.opted_out_phone = None;
    }
    let chosen = tx.change(chosen, "updated").await?;
    tx.finish(chosen).await
}

/// Records the carrier's word for everyone in the church who has this number.
pub(super) async fn set_opted_out(tx: &Tx, phone: &str, is_opted_out: bool) -> Result<()> {
    let owners = tx.all::<Member>().filter(member::Column::Phone.eq(phone)).order_by_asc(member::Column::Id);
    for owner in owners.values(member::Column::Id, tx).await? {
        let mut chosen = lock(tx, owner).await?;
        chosen.opted_out_phone = is_opted_out.then(|| phone.to_owned());
        tx.change(chosen, if is_opted_out { "texts_stopped" } else { "texts_restarted" }).await?;
    }
    Ok(())
}

pub(super) async fn lock(tx: &Tx, member_id: MemberId) -> Result<Locked<Preferences>> {
    tx.insert_new(&Preferences::default_for(tx, member_id)).await?;
    let found = tx.lock_where(tx.all::<Preferences>().filter(Column::MemberId.eq(member_id))).await?;
    found.into_iter().next().ok_or(Error::NotFound(Preferences::NOUN))
}
