mod care;
mod families;
pub(super) mod members;
mod membership;
mod office;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct PeopleQuery(
    members::MemberQuery,
    families::FamilyQuery,
    membership::MembershipQuery,
    care::CareQuery,
    office::OfficeQuery,
);

#[derive(Default, MergedObject)]
pub struct PeopleMutation(
    members::MemberMutation,
    families::FamilyMutation,
    membership::MembershipMutation,
    care::CareMutation,
    office::OfficeMutation,
);
