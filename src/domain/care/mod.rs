pub const JOBS: &[super::scope::JobRunner] = &[];

pub async fn church_founded(_: &super::scope::Tx) -> crate::platform::error::Result<()> {
    Ok(())
}
