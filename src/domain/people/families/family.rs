use sea_orm::ExprTrait;

use crate::domain::{
    people::members::{Member, member},
    prelude::*,
};
pub use crate::platform::person::Address;

pub type Family = Model;

read_by_place! {
    #[derive(Clone, Debug, DeriveEntityModel, Serialize)]
    #[sea_orm(table_name = "families")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: FamilyId,
        pub church_id: ChurchId,
        pub name: String,
        #[serde(skip)]
        pub sort_name: String,
        pub line1: Option<String>,
        pub line2: Option<String>,
        pub city: Option<String>,
        pub region: Option<String>,
        pub postal_code: Option<String>,
        pub country: Option<String>,
        pub created_at: Instant,
        /// The folded address. `None` only until `data::refolding` has reached a row of an earlier release.
        #[serde(skip)]
        pub search_text: Option<String>,
    }
}
record!(FamilyId, "family", read: by_place);

impl Visible for Family {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ReadPeople) {
            return everything();
        }
        let people = scope.visible::<Member>().filter(member::Column::FamilyId.into_expr().eq(Column::Id.into_expr()));
        Condition::all().add(Expr::exists(people.only(member::Column::Id)))
    }
}

impl Family {
    pub fn new(scope: &Scope, name: String) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            sort_name: fold(&name),
            name,
            line1: None,
            line2: None,
            city: None,
            region: None,
            postal_code: None,
            country: None,
            created_at: scope.now(),
            search_text: Some(String::new()),
        }
    }

    pub fn home(&self) -> Option<Address> {
        let Self { line1, line2, city, region, postal_code, country, .. } = self.clone();
        Some(Address { line1, line2, city, region, postal_code, country })
            .filter(|address| *address != Address::default())
    }

    pub fn set_home(&mut self, address: Address) {
        Address {
            line1: self.line1,
            line2: self.line2,
            city: self.city,
            region: self.region,
            postal_code: self.postal_code,
            country: self.country,
        } = address;
        self.reindex();
    }

    pub(crate) fn reindex(&mut self) {
        let parts = [&self.line1, &self.line2, &self.city, &self.postal_code];
        self.search_text = Some(parts.into_iter().flatten().map(|part| fold(part)).collect::<Vec<_>>().join(" "));
    }
}
