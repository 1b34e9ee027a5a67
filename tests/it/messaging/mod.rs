mod channels;
pub mod stand_ins;
