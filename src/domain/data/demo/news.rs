//! An announcement in each state, and a member who has chosen how to hear of them.

use super::Sample;
use crate::domain::{
    approvals::{ApprovalId, decisions},
    messaging::{
        announcements::{self, AnnouncementId, CreateAnnouncementInput, Priority},
        audience::AudienceInput,
        notifications::{
            device::{self, PushPlatform, RegisterPushTokenInput},
            preferences::{self, UpdateNotificationPreferencesInput},
        },
    },
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    let Sample { admin, ministry_leader: minister, group_leader: leader, comms_author: author, .. } = sample;
    let in_days = |days: i64| Some(admin.now() + SignedDuration::from_hours(24 * days));

    let fewer_texts =
        UpdateNotificationPreferencesInput { suppress_non_urgent_sms: Patch::Value(true), ..Default::default() };
    preferences::update(&sample.member, fewer_texts).await?;
    let token = "ExponentPushToken[sample]".into();
    let device_id = Some("Sample phone".into());
    device::register_app(&sample.member, RegisterPushTokenInput { token, device_id, platform: PushPlatform::Ios })
        .await?;

    let supper =
        notice("Bring-and-share supper", "<p>After next Sunday's service. Bring a <b>dish</b> and a friend.</p>");
    publish(author, minister, CreateAnnouncementInput { expires_at: in_days(14), ..supper }).await?;
    let parking =
        notice("The north car park is closed", "<p>Please use the school's entrance until the paving is done.</p>");
    publish(minister, admin, CreateAnnouncementInput { priority: Priority::Important, ..parking }).await?;
    let audience = Some(AudienceInput { group_id: Some(sample.home_group), ..Default::default() });
    let study = notice("We start Philippians this week", "<p>Read the first chapter before Wednesday.</p>");
    publish(leader, minister, CreateAnnouncementInput { audience, ..study }).await?;
    let retreat = notice("Sign-up opens for the spring retreat", "<p>Three days by the lake, for all ages.</p>");
    publish(author, minister, CreateAnnouncementInput { publish_at: in_days(5), ..retreat }).await?;

    let over = publish(author, minister, notice("Coat drive", "<p>Leave warm coats in the porch.</p>")).await?;
    announcements::expire(author, over).await?;
    let (_, refused) = submit(author, notice("Piano for sale", "<p>Upright, lately tuned.</p>")).await?;
    decisions::reject(minister, refused, "Please put this in the marketplace instead.".into()).await?;
    submit(author, notice("Nursery helpers wanted", "<p>One Sunday a month would make a difference.</p>")).await?;
    announcements::create(author, notice("Summer picnic", "<p>Date and place to follow.</p>")).await.map(drop)
}

fn notice(title: &str, body: &str) -> CreateAnnouncementInput {
    CreateAnnouncementInput {
        title: title.into(),
        body: body.into(),
        priority: Priority::Normal,
        audience: None,
        publish_at: None,
        expires_at: None,
    }
}

async fn submit(author: &Scope, input: CreateAnnouncementInput) -> Result<(AnnouncementId, ApprovalId)> {
    let id = announcements::create(author, input).await?.id;
    announcements::submit(author, id).await?;
    let request = announcements::latest_approvals(author, vec![id.any()]).await?.into_values().next();
    Ok((id, request.ok_or_else(|| Error::internal("submitting opened no approval"))?.id))
}

async fn publish(author: &Scope, approver: &Scope, input: CreateAnnouncementInput) -> Result<AnnouncementId> {
    let (id, request) = submit(author, input).await?;
    decisions::approve(approver, request, None).await?;
    Ok(id)
}
