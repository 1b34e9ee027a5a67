//! Where a person can be reached with a message. The rule is applied on routing, and again at the moment of sending.

use sea_orm::Value;

use super::{Channel, Outgoing};
use crate::domain::{
    kernel::record::ColumnOf,
    messaging::notifications::{
        device::{self, Device, DeviceId, PushPlatform},
        preferences::{self, Preferences},
    },
    people::members::{self, Member, member},
    prelude::*,
};

/// Within both engines' limit on bound values.
const IDS_PER_QUERY: usize = 4096;

pub(super) struct Contact {
    pub person: Member,
    preferences: Preferences,
    devices: Vec<Device>,
    may_be_texted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Address {
    /// An e-mail address, a phone number, a token or an endpoint.
    pub text: String,
    pub device_id: Option<DeviceId>,
}

impl Contact {
    pub fn addresses(&self, channel: Channel, message: &Outgoing) -> Vec<Address> {
        let Self { person, preferences: chosen, .. } = self;
        if person.is_child || (message.is_broadcast && person.communication_consent == Some(false)) {
            return Vec::new();
        }
        let wants_text = chosen.by_sms && (message.is_important || !chosen.suppress_non_urgent_sms);
        let own =
            |text: &Option<String>| text.iter().map(|text| Address { text: text.clone(), device_id: None }).collect();
        match channel {
            Channel::Email if chosen.by_email => own(&person.email),
            Channel::Sms if !self.may_be_texted => Vec::new(),
            Channel::Sms if (wants_text || message.is_urgent) && !chosen.has_opted_out(person) => own(&person.phone),
            Channel::Push | Channel::WebPush if chosen.by_push => self
                .devices
                .iter()
                .filter(|device| (device.platform == PushPlatform::Web) == (channel == Channel::WebPush))
                .map(|device| Address { text: device.address.clone(), device_id: Some(device.id) })
                .collect(),
            _ => Vec::new(),
        }
    }

    pub fn device(&self, id: DeviceId) -> Option<&Device> {
        self.devices.iter().find(|device| device.id == id)
    }
}

/// Those of `people` who are active.
pub(super) async fn load(scope: &Scope, people: &[MemberId]) -> Result<HashMap<MemberId, Contact>> {
    let chosen: Vec<Preferences> =
        in_chunks(scope, scope.all::<Preferences>(), preferences::Column::MemberId, people).await?;
    let mut chosen: HashMap<_, _> = chosen.into_iter().map(|chosen| (chosen.member_id, chosen)).collect();
    let devices: Vec<Device> = in_chunks(scope, scope.all::<Device>(), device::Column::MemberId, people).await?;
    let mut devices = group_by(devices, |device| device.member_id);
    let active: Vec<Member> = in_chunks(scope, members::active(scope), member::Column::Id, people).await?;
    let needs_consent = scope.hub().providers.channels.sms.as_ref().is_some_and(|texter| texter.needs_consent());
    let contact = |person: Member| {
        let may_be_texted = !needs_consent || person.communication_consent == Some(true);
        let preferences = chosen.remove(&person.id).unwrap_or_else(|| Preferences::default_for(scope, person.id));
        (
            person.id,
            Contact { preferences, devices: devices.remove(&person.id).unwrap_or_default(), may_be_texted, person },
        )
    };
    Ok(active.into_iter().map(contact).collect())
}

/// The rows of `select` whose `column` is among any number of `ids`.
pub async fn in_chunks<R: Record, I: Copy + Into<Value> + Sync>(
    scope: &Scope,
    select: SelectOf<R>,
    column: ColumnOf<R>,
    ids: &[I],
) -> Result<Vec<R>> {
    let mut rows = Vec::new();
    for ids in ids.chunks(IDS_PER_QUERY) {
        rows.extend(select.clone().filter(among(column, ids.iter().copied())).all(scope).await?);
    }
    Ok(rows)
}
