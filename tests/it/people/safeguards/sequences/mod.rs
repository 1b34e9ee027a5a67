//! Random steps by random callers, with the safeguards checked after each.
//!
//! To cover a new operation, add a line to `steps.rs`. `SAFEGUARD_SEEDS=0..500` plays more sequences.

mod rules;
mod steps;

use std::collections::BTreeSet;

use heritage::{domain::people::members::Member, platform::id::MemberId};
use proptest::{
    prelude::any,
    strategy::{Strategy, ValueTree},
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};

use self::{rules::State, steps::STEPS};
use super::*;

const STEPS_PER_SEED: usize = 120;

struct Dice(TestRunner);

impl Dice {
    fn seeded(seed: u64) -> Self {
        let rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
        Self(TestRunner::new_with_rng(Config::default(), rng))
    }

    fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        let roll = any::<u32>().new_tree(&mut self.0).unwrap().current() as usize;
        choices.get(roll.checked_rem(choices.len())?)
    }
}

/// What one step did.
struct Move<'a> {
    name: &'static str,
    caller: &'a Member,
    /// The person whom an erasure or a merge is about, and the other of a merge.
    subjects: [MemberId; 2],
    answer: String,
}

/// Two households of namesakes who share addresses, the staff, two groups, and the people of a file.
async fn set_scene(church: &TestChurch) -> Vec<String> {
    let mut children = Vec::new();
    for street in ["1 Secret Street", "2 Secret Street"] {
        let parent = church
            .person("John Smith", |john| {
                john.email = Some("smith@example.org".into());
                john.contact_privacy = ContactPrivacy::Private;
            })
            .await;
        let address = format!(r#"{{ address: {{ line1: "{street}" }} }}"#);
        perform(&parent, format!(r#"updateFamily(id: "{}", input: {address}) {{ id }}"#, parent.family_id)).await;
        let spouse = church.spouse_of(&parent, "Jane Smith").await;
        perform(&spouse, edit(&spouse, r#"email: "smith@example.org""#)).await;
        children.push(church.child_of(&parent, "Kit Smith", ChildArea::ALL).await);
    }
    let leader = church.person("John Smith", |john| john.role = Role::MinistryLeader).await;
    church.with_grant(Grant::Office).await;
    church.with_grant(Grant::Pastoral).await;
    steps::import(&church.admin).await;
    vec![
        church.group("Youth", "OPEN", &[&leader], &[&children[0]]).await,
        church.group("Juniors", "OPEN", &[&leader], &[&children[1]]).await,
    ]
}

/// The names of the steps that succeeded.
async fn play(seed: u64) -> BTreeSet<&'static str> {
    let church = TestChurch::new().await;
    let groups = set_scene(&church).await;
    let mut dice = Dice::seeded(seed);
    let mut story = Vec::new();
    let mut succeeded = BTreeSet::new();
    let mut before = State::of(&church).await;
    for _ in 0..STEPS_PER_SEED {
        let step = dice.pick(STEPS).unwrap();
        let cast = steps::Cast::draw(&mut dice, &before, &church, &groups);
        let (name, call) = cast.fill(step);
        let caller = church.sign_in_as(cast.caller.id).await;

        let (is_done, answer) = match name {
            "import" => steps::import(&caller).await,
            _ => {
                let answer = attempt(&caller, &call).await;
                assert!(answer.0.get("data").is_some() && answer.code() != Some("SERVER_ERROR"), "{call}: {answer:?}");
                (answer.code().is_none(), answer.0.to_string())
            }
        };
        if is_done {
            succeeded.insert(name);
            story.push(format!("{} calls {call}", cast.caller.id));
        }

        let after = State::of(&church).await.with_those_gone_since(&before);
        let played = Move { name, caller: &cast.caller, subjects: [cast.adult, cast.other], answer };
        let broken = rules::broken(&church, &before, &after, &played).await;
        assert!(broken.is_empty(), "seed {seed}: {call} broke {broken:#?} after {story:#?}");
        before = after;
    }
    succeeded
}

#[tokio::test]
async fn the_safeguards_hold_after_any_sequence() {
    let seeds = std::env::var("SAFEGUARD_SEEDS").unwrap_or_else(|_| "0..6".into());
    let (first, end) = seeds.split_once("..").expect("SAFEGUARD_SEEDS is a range, as 0..500");
    let mut succeeded = BTreeSet::new();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        succeeded.extend(play(seed).await);
    }
    let names: BTreeSet<_> = STEPS.iter().map(|step| steps::name_of(step)).collect();
    let idle: Vec<_> = names.difference(&succeeded).collect();
    assert!(idle.len() * 5 < names.len(), "too many steps never succeeded, and so showed nothing: {idle:?}");
}
