use super::Sample;
use crate::domain::{
    church::{
        campus::{self, CreateCampusInput},
        founding::{self, NewChurch},
    },
    groups::{self, CreateGroupInput, GroupKind, GroupPolicy, GroupRole, rosters},
    identity::accounts::{Credential, credential},
    messaging::announcements::comms_scope,
    people::{
        families::{self, Address, Family, UpdateFamilyInput},
        members::{Birthday, ContactPrivacy, FamilyRole, Member, Stage},
        membership::{self, AddChildInput, RequestSpouseInput, SignUpInput},
    },
    prelude::*,
};

pub const SLUG: &str = "sample";

/// One for each role, then the child's.
pub const LOGINS: [&str; 7] = [
    "admin@example.org",
    "minister@example.org",
    "leader@example.org",
    "author@example.org",
    "member@example.org",
    "visitor@example.org",
    "ivy",
];

/// A surname, the adults, and the children with their ages.
type Household = (&'static str, &'static [&'static str], &'static [(&'static str, i16)]);

const NEIGHBOURS: [Household; 8] = [
    ("Alvarez", &["Mateo", "Lucía"], &[("Inés", 9), ("Tomás", 6), ("Pilar", 2)]),
    ("Bergström", &["Annika"], &[]),
    ("Chen", &["Wei", "Grace"], &[("Caleb", 14)]),
    ("Dubois", &["Hélène"], &[("Noé", 11)]),
    ("Fairweather", &["Walter", "June"], &[]),
    ("Haddad", &["Sami", "Mira"], &[("Layla", 4)]),
    ("O'Brien", &["Zoë"], &[]),
    ("Whitfield", &["Jonah"], &[]),
];

pub async fn seed(anonymous: &Anonymous, password: &str, password_hash: &str) -> Result<Sample> {
    let [admin, minister, leader, author, member, visitor, child] = LOGINS;
    let church = NewChurch {
        slug: SLUG.into(),
        name: "Sample Community Church".into(),
        time_zone: "America/Chicago".into(),
        country: "US".into(),
        admin_email: admin.into(),
        admin_password: password.into(),
        admin_first_name: "Naomi".into(),
        admin_last_name: "Adeyemi".into(),
        is_demo: true,
    };
    let admin = founding::found(anonymous, church).await?;
    let campus =
        campus::create(&admin, CreateCampusInput { name: "Main campus".into(), ..Default::default() }).await?.id;
    let mut town = Town { admin: &admin, campus, password_hash, residents: 0 };

    let ministry_leader = town
        .add_household(("Okafor", &["Daniel", "Esther"], &[("Micah", 12)]), Some((minister, Role::MinistryLeader)))
        .await?;
    let group_leader = town.add_household(("Shaw", &["Gil", "Tess"], &[]), Some((leader, Role::GroupLeader))).await?;
    let comms_author = town.add_household(("Nair", &["Priya"], &[]), Some((author, Role::CommsAuthor))).await?;
    let member = town.add_household(("Moss", &["Ruth", "Peter"], &[("Ben", 5)]), Some((member, Role::Member))).await?;
    let mut neighbours = Vec::new();
    for household in NEIGHBOURS {
        neighbours.push(town.add_household(household, None).await?);
    }
    let child = town.let_sign_in(town.add_child(&member, ("Ivy", 10), "Moss").await?, child).await?;
    comms_scope::assign(&admin, comms_author.viewer().id, None).await?;

    let home_group =
        group(&admin, ("Riverside home group", GroupKind::ConnectGroup, GroupPolicy::Open), &group_leader, &member)
            .await?;
    for neighbour in neighbours.iter().take(4) {
        rosters::add(&admin, home_group, neighbour.viewer().id, GroupRole::Member).await?;
    }
    group(&admin, ("Music ministry", GroupKind::Ministry, GroupPolicy::OnRequest), &ministry_leader, &comms_author)
        .await?;
    apply(anonymous, &comms_author, visitor, password).await?;
    Ok(Sample { admin, ministry_leader, group_leader, comms_author, member, child, neighbours, campus, home_group })
}

async fn group(
    admin: &Scope,
    (name, kind, policy): (&str, GroupKind, GroupPolicy),
    leader: &Scope,
    member: &Scope,
) -> Result<groups::GroupId> {
    let input = CreateGroupInput { kind, policy, ..CreateGroupInput::named(name) };
    let group = groups::create(admin, input).await?.id;
    rosters::add(admin, group, leader.viewer().id, GroupRole::Leader).await?;
    rosters::add(admin, group, member.viewer().id, GroupRole::Member).await?;
    Ok(group)
}

/// Fills the approval queue with a request to join and one for a spouse.
async fn apply(anonymous: &Anonymous, single: &Scope, email: &str, password: &str) -> Result<()> {
    let request = SignUpInput {
        church: Some(SLUG.into()),
        email: email.into(),
        password: password.into(),
        first_name: "Tom".into(),
        last_name: "Reed".into(),
        phone: "312 555 0199".into(),
        note: Some("We moved here in the spring and have come most Sundays since.".into()),
        invitation_code: None,
    };
    membership::sign_up(anonymous, request).await?;
    let tx = single.begin().await?;
    for mut visitor in
        tx.lock_where::<Credential>(tx.all::<Credential>().filter(credential::Column::Login.eq(email))).await?
    {
        visitor.verified_at = Some(tx.now());
        tx.save(visitor).await?;
    }
    tx.commit().await?;
    let spouse = RequestSpouseInput {
        first_name: "Arun".into(),
        last_name: "Nair".into(),
        email: "arun.nair@example.org".into(),
        ..Default::default()
    };
    membership::request_spouse(single, home_of(single), spouse).await.map(drop)
}

fn home_of(person: &Scope) -> FamilyId {
    person.viewer().family_id.unwrap_or(Id::NONE)
}

struct Town<'a> {
    admin: &'a Scope,
    campus: CampusId,
    password_hash: &'a str,
    residents: i32,
}

impl Town<'_> {
    /// Returns the scope of the household's first adult.
    async fn add_household(
        &mut self,
        (surname, adults, children): Household,
        sign_in: Option<(&str, Role)>,
    ) -> Result<Scope> {
        let tx = self.admin.begin().await?;
        let family = tx.create(Family::new(&tx, format!("{surname} family")), "created").await?.id;
        let mut people = Vec::new();
        for (name, place) in adults.iter().zip([FamilyRole::Primary, FamilyRole::Spouse]) {
            let role = sign_in.filter(|_| place == FamilyRole::Primary).map_or(Role::Member, |(_, role)| role);
            let adult = Member { role, family_id: Some(family), family_role: Some(place), ..self.adult(name, surname) };
            people.push(tx.create(adult.indexed(), "created").await?);
        }
        tx.commit().await?;

        let mut head = people.into_iter().next().ok_or_else(|| Error::internal("a sample household has no adult"))?;
        if let Some((login, _)) = sign_in {
            head = self.let_sign_in(head, login).await?;
        }
        let head = self.admin.acting_as(head.as_viewer());
        let address = Address {
            line1: Some(format!("{} Sample Street", self.residents * 7)),
            city: Some("Exampleton".into()),
            ..Default::default()
        };
        families::update(&head, family, UpdateFamilyInput { address: Patch::Value(address), ..Default::default() })
            .await?;
        for child in children {
            self.add_child(&head, *child, surname).await?;
        }
        Ok(head)
    }

    fn adult(&mut self, name: &str, surname: &str) -> Member {
        self.residents += 1;
        let n = self.residents;
        let mut adult = Member {
            email: Some(format!("{}@example.org", fold(&format!("{name}.{surname}")).replace('\'', ""))),
            phone: Some(format!("+131255501{n:02}")),
            campus_id: Some(self.campus),
            contact_privacy: if n % 3 == 0 { ContactPrivacy::Leaders } else { ContactPrivacy::Members },
            stage: Some(Stage::Member),
            is_baptized: n % 5 != 0,
            ..Member::new(self.admin, name.into(), surname.into())
        };
        adult.set_born(Some(Birthday { year: Some(1970 + n), month: n % 12 + 1, day: n }));
        adult
    }

    async fn add_child(&self, parent: &Scope, (name, age): (&str, i16), surname: &str) -> Result<Member> {
        let input = AddChildInput {
            first_name: name.into(),
            last_name: surname.into(),
            birthday: Some(Birthday { year: Some((parent.today().year() - age).into()), month: 1, day: age.into() }),
            areas: Some(ChildArea::ALL.to_vec()),
            ..Default::default()
        };
        membership::add_child(parent, home_of(parent), input).await
    }

    async fn let_sign_in(&self, person: Member, login: &str) -> Result<Member> {
        let tx = self.admin.begin().await?;
        tx.insert(Credential {
            verified_at: Some(tx.now()),
            ..Credential::new(&tx, person.id, login, self.password_hash.into())
        })
        .await?;
        tx.finish(person).await
    }
}
