pub const JOBS: &[super::scope::JobRunner] = &[];
