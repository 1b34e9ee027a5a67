//! The code by which an adult finds their household at a station, in place of their phone number.
//!
//! It is the adult's and not the family's, so it follows someone who moves out, and a station knows who stands at it.

use async_graphql::SimpleObject;
use qrcode::{QrCode, render::svg};

use crate::domain::{identity::stations::codes, prelude::*};

const LENGTH: usize = 10;

pub type StoredCode = Model;
pub type StoredCodeId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "check_in_codes")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: StoredCodeId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub code: String,
    pub issued_at: Instant,
}
record!(StoredCodeId, "check-in code");

/// What an adult types or scans at a station to find their household. It collects no child.
#[derive(SimpleObject)]
pub(crate) struct CheckInCode {
    /// The code.
    pub code: String,
    /// The same as a QR code, in SVG.
    pub qr_svg: String,
}

fn shown(stored: StoredCode) -> Result<CheckInCode> {
    let qr_svg = QrCode::new(&stored.code).map_err(Error::internal)?.render::<svg::Color>().build();
    Ok(CheckInCode { code: stored.code, qr_svg })
}

pub(crate) async fn of_viewer(scope: &Scope) -> Result<Option<CheckInCode>> {
    scope.all::<StoredCode>().filter(Column::MemberId.eq(scope.viewer().id)).one(scope).await?.map(shown).transpose()
}

/// Makes the viewer's code, and ends any earlier one.
pub(crate) async fn issue(scope: &Scope) -> Result<CheckInCode> {
    let tx = scope.begin().await?;
    let member_id = tx.lock(tx.viewer().id).await?.id;
    remove_of(&tx, member_id).await?;
    let code = codes::random(LENGTH);
    let stored = StoredCode { id: Id::generate(), church_id: tx.church_id(), member_id, code, issued_at: tx.now() };
    let issued = shown(tx.insert(stored).await?)?;
    tx.audit(member_id, "check_in_code_issued", serde_json::Value::Null).await?;
    tx.finish(issued).await
}

/// The condition that `person` holds the code, if what was typed has the form of one.
pub(super) fn is_held_by(scope: &Scope, person: impl ColumnTrait, typed: &str) -> Option<Expr> {
    let code = codes::tidy(typed);
    let holder = || scope.all::<StoredCode>().filter(Column::Code.eq(&code)).only(Column::MemberId);
    (code.len() == LENGTH).then(|| person.in_subquery(holder()))
}

pub(super) async fn remove_of(tx: &Tx, person: MemberId) -> Result<()> {
    tx.delete::<StoredCode>().filter(Column::MemberId.eq(person)).exec(tx).await?;
    Ok(())
}
