pub const JOBS: &[super::scope::JobRunner] = &[];

pub async fn member_left(_: &super::scope::Tx, _: crate::platform::id::MemberId) -> crate::platform::error::Result<()> {
    Ok(())
}

pub async fn church_founded(_: &super::scope::Tx) -> crate::platform::error::Result<()> {
    Ok(())
}
