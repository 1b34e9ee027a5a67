mod files;
mod reading;
mod workbooks;
