import type { Translation } from '../../line.js';
import type { common as english } from '../en/common.js';

export const common: Translation<typeof english> = {
  'common.cancel': 'Cancelar',
  'common.close': 'Cerrar',
  'common.continue': 'Continuar',
  'common.copy': 'Copiar',
  'common.copied': 'Copiado',
  'common.create': 'Crear',
  'common.delete': 'Eliminar',
  'common.edit': 'Editar',
  'common.remove': 'Quitar',
  'common.save': 'Guardar',
  'common.showMore': 'Mostrar más',
  'common.tryAgain': 'Reintentar',
  'common.signIn': 'Iniciar sesión',
  'common.signOut': 'Cerrar sesión',
  'common.name': 'Nombre',
  'common.email': 'Correo electrónico',
  'common.password': 'Contraseña',
  'common.role': 'Rol',
  'common.device': '{browser} en {system}',
  'common.unknownDevice': 'Dispositivo desconocido',
  'common.needsScript': 'Esta página necesita JavaScript.',

  'role.OWNER': 'Propietario',
  'role.ADMIN': 'Administrador',
  'role.MANAGER': 'Responsable',
  'role.MEMBER': 'Miembro',
  'role.VIEWER': 'Lector',
  'role.USER': 'Usuario',

  'provider.github': 'GitHub',
  'provider.google': 'Google',
  'provider.wechat': 'WeChat',
  'provider.oidc': 'inicio de sesión único',
};
