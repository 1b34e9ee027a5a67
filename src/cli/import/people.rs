use crate::{cli::settings::InChurch, platform::error::Result};

#[derive(clap::Args)]
pub struct ImportPeople {
    #[command(flatten)]
    church: InChurch,
}

impl ImportPeople {
    pub async fn run(self) -> Result<()> {
        self.church.enter().await.map(drop)
    }
}
