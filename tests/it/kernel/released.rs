//! What earlier releases stored and exported.

use heritage::{
    domain::{
        kernel::scope::{ChildArea, CommunityArea, Grant, Role},
        messaging::notifications::channels::Channel,
    },
    platform::column::Flag,
};

/// Released variants keep their bits, and no two variants share one.
fn assert_bits<T: Flag + std::fmt::Debug>(released: &[&str]) {
    for (place, name) in released.iter().enumerate() {
        let holders: Vec<_> =
            T::ALL.iter().filter(|flag| flag.bit() == 1 << place).map(|flag| format!("{flag:?}")).collect();
        assert_eq!(holders, [*name]);
    }
    assert_eq!(T::ALL.iter().fold(0, |bits, flag| bits | flag.bit()).count_ones() as usize, T::ALL.len());
}

#[test]
fn stored_bits_keep_their_meaning() {
    assert_bits::<Role>(&["Visitor", "Member", "CommsAuthor", "GroupLeader", "MinistryLeader", "Admin"]);
    assert_bits::<Grant>(&["Office", "Pastoral", "ReadOnly"]);
    assert_bits::<ChildArea>(&["Announcements", "Calendar", "Media", "Groups", "Homeschool", "Scripture"]);
    assert_bits::<CommunityArea>(&[
        "Marketplace",
        "Rides",
        "Deliveries",
        "Homeschool",
        "Scripture",
        "SisterCommunities",
    ]);
    assert_bits::<Channel>(&["InApp", "Email", "Sms", "Push", "WebPush"]);
}

#[tokio::test]
#[expect(deprecated, reason = "this is a program written against the first release")]
async fn a_program_that_uses_the_first_releases_paths_still_works() {
    use heritage::{
        domain::{
            accounts::{SignedIn, session},
            members::Member,
            scope::{Access, Lobby, Origin},
        },
        graphql::request::limits::MOST_ALIASES,
        platform::record::Record,
    };

    let church = crate::support::TestChurch::new().await;
    let lobby: Lobby = church.hub.lobby(Origin::default());
    let scope = lobby.enter_by_slug(None).await.unwrap();
    let admin: Member = scope.get(church.admin.id.parse::<<Member as Record>::Id>().unwrap()).await.unwrap();
    let signed_in: SignedIn = session::open(&scope, admin).await.unwrap();
    assert!(signed_in.scope.viewer().is_staff() && signed_in.scope.allows(Access::Staff));
    assert_eq!((session::Session::NOUN, MOST_ALIASES), ("session", 100));
}
