pub mod rss;

pub const JOBS: &[super::scope::JobRunner] = &[];

pub async fn member_left(_: &super::scope::Tx, _: crate::platform::id::MemberId) -> crate::platform::error::Result<()> {
    Ok(())
}
