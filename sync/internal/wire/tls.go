package wire

// PinProtocol is named in the TLS handshake (ALPN) of a device that holds a pin. It asks
// for the server's own certificate, and is never negotiated.
const PinProtocol = "pin"
