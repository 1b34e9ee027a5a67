use crate::{cli::settings::InChurch, platform::error::Result};

#[derive(clap::Args)]
pub struct ImportCalendar {
    #[command(flatten)]
    church: InChurch,
}

impl ImportCalendar {
    pub async fn run(self) -> Result<()> {
        self.church.enter().await.map(drop)
    }
}
