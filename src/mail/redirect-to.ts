/** The options of each argument that says where a mailed link ends. */
export const REDIRECT_TO = {
  nullable: true,
  description: 'Where to go after the link: this server, APP_URL or one of FRONTEND_ORIGINS.',
} as const;
