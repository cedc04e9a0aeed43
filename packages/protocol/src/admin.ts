// Admin accounts, their sessions and the audit log.
export const ADMIN_NAMESPACE = '/admin';
