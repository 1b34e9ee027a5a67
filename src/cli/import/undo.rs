use crate::{
    cli::settings::InChurch,
    domain::data::import::{self, ImportId, Tally},
    platform::error::Result,
};

#[derive(clap::Args)]
pub struct UndoImport {
    /// The id that the import printed
    id: ImportId,

    #[command(flatten)]
    church: InChurch,
}

impl UndoImport {
    pub async fn run(self) -> Result<()> {
        let Tally { removed, restored, left_count, left } =
            import::undo(&self.church.enter().await?, self.id).await?.tally;
        for record in left {
            say!("{}: {}", record.name, record.reason);
        }
        say!("{removed} removed, {restored} restored, {left_count} left.");
        Ok(())
    }
}
