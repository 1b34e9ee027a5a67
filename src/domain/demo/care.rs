use super::Sample;
use crate::domain::prelude::*;

pub async fn seed(_: &Sample) -> Result<()> {
    Ok(())
}
