use super::{Client, Reply};

pub const FORM_TYPE: &str = "multipart/form-data; boundary=cut";

/// A multipart body: the text fields, then one file.
pub fn multipart(fields: &[(&str, &str)], file_field: &str, file_name: &str, content: &[u8]) -> Vec<u8> {
    let part = |name: &str| format!("--cut\r\nContent-Disposition: form-data; name=\"{name}\"");
    let texts: String = fields.iter().map(|(name, value)| format!("{}\r\n\r\n{value}\r\n", part(name))).collect();
    // Always the same type, since the server must judge by content.
    let head = format!("{texts}{}; filename=\"{file_name}\"\r\nContent-Type: audio/mpeg\r\n\r\n", part(file_field));
    [head.as_bytes(), content, b"\r\n--cut--\r\n"].concat()
}

pub async fn post_file(who: &Client, path: &str, fields: &[(&str, &str)], name: &str, content: &[u8]) -> Reply {
    who.post(path, FORM_TYPE, multipart(fields, "file", name, content)).await
}
